// Serves the example on loopback: `npm start`, or `PORT=3000 npm start`.
import process from "node:process";
import { install, run } from "./tools.mjs";

install();
run("deno", [
  "run",
  "--allow-net=127.0.0.1",
  "--allow-read=examples/public",
  "examples/start.ts",
  process.env.PORT ?? "8000",
]);
