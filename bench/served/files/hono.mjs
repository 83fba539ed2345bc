import { Hono } from "hono";

export default async function ({ runtime, root }) {
  const { serveStatic } = await (runtime === "bun" ? import("hono/bun") : import("hono/deno"));
  return new Hono().get("/*", serveStatic({ root }));
}
