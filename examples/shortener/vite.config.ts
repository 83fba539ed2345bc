import { cloudflare } from "@cloudflare/vite-plugin";
import { defineConfig } from "vite";

// In development, Vite answers its own URLs and those in src/. The app gets all other requests.
const development = { assets: { run_worker_first: ["/*", "!/@*", "!/src/*", "!/node_modules/*"] } };

export default defineConfig(({ command }) => ({
  // Vite does not minify server code by default. A smaller Worker starts faster.
  build: { minify: true },
  plugins: [cloudflare({ config: command === "serve" ? development : {} })],
}));
