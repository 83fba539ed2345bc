// @ts-nocheck: tests have no annotations
// Handlers and requests that the tests share.
import { Router } from "wayfork";

/** A handler that answers with `text`. */
export const say = (text) => (c) => c.text(text);

/** A handler that answers with its route's pattern and params. */
export const echo = (c) => c.json({ pattern: c.route.pattern, params: c.req.param() });

/** A router with an `echo` route for each pattern. */
export function appOf(patterns, options = {}) {
  const app = new Router(options);
  for (const pattern of patterns) app.get(pattern, echo);
  return app;
}

/** Middleware that notes its name in `log` on the way in. */
export const note = (log, name) => (_c, next) => {
  log.push(name);
  return next();
};

/**
 * A request whose URL and method are exactly as given, as a server hands one over. `new Request()`
 * would normalize the first and refuse some of the second.
 */
export function rawRequest(method, target, headers = {}) {
  const url = target.startsWith("/") ? `http://h.test${target}` : target;
  return Object.defineProperties(new Request("http://h.test/", { headers }), {
    url: { value: url },
    method: { value: method },
  });
}

/** Sends a line such as `"GET /a"`, and gives the status, the body and the headers. */
export async function send(app, line, headers = {}) {
  const space = line.indexOf(" ");
  const response = await app.fetch(
    rawRequest(line.slice(0, space), line.slice(space + 1), headers),
  );
  // Not text(), of which workerd warns for a body of another type.
  const body = new TextDecoder().decode(await response.arrayBuffer());
  return { status: response.status, body, headers: response.headers };
}

/** Sends a line, and gives the status and the most telling of `Location`, `Allow` and the body. */
export async function ask(app, line, headers = {}) {
  const { status, body, headers: got } = await send(app, line, headers);
  return `${status} ${got.get("location") ?? got.get("allow") ?? body}`.trim();
}

/** Runs `body`, and gives the first argument of each `console.error` (or `level`) call meanwhile. */
export async function errorsLogged(body, level = "error") {
  const logged = [];
  const original = console[level];
  console[level] = (error) => logged.push(error);
  try {
    await body();
  } finally {
    console[level] = original;
  }
  return logged;
}

export const sleep = (ms = 0) => new Promise((done) => setTimeout(done, ms));

/** A test that drops the warnings which generated routers earn. */
export const unwarned = (body) => async () => void await errorsLogged(body, "warn");

/** The options of a test that the oldest supported Bun cannot pass. docs/limits.md lists these. */
export const unlessOldestBun = (reason) => ({
  skip: globalThis.Bun?.version === "1.3.14" && reason,
});
