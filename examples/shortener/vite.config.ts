import { cloudflare } from "@cloudflare/vite-plugin";
import { defineConfig } from "vite";

// In development, Vite itself answers for the modules that it compiles. The app gets all the rest.
const development = { assets: { run_worker_first: ["/*", "!/@*", "!/src/*", "!/node_modules/*"] } };

export default defineConfig(({ command }) => ({
  // Vite does not minify server code by default. A smaller Worker starts faster.
  build: { minify: true },
  plugins: [cloudflare({ config: command === "serve" ? development : {} })],
}));
