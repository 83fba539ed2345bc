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

/** Middleware that records its name in `log` on the way in. */
export const note = (log, name) => (_c, next) => {
  log.push(name);
  return next();
};

/**
 * A request whose URL and method are exactly as given, as a server would pass them. `new Request()`
 * would normalize the URL and refuse some methods.
 */
export function rawRequest(method, target, headers = {}) {
  const url = target.startsWith("/") ? `http://h.test${target}` : target;
  return Object.defineProperties(new Request("http://h.test/", { headers }), {
    url: { value: url },
    method: { value: method },
  });
}

/** Sends a line such as `"GET /a"`, and returns the status, the body and the headers. */
export async function send(app, line, headers = {}) {
  const space = line.indexOf(" ");
  const response = await app.fetch(
    rawRequest(line.slice(0, space), line.slice(space + 1), headers),
  );
  // workerd logs a warning if text() reads a body whose type is not text.
  const body = new TextDecoder().decode(await response.arrayBuffer());
  return { status: response.status, body, headers: response.headers };
}

/**
 * Sends a line, and returns the status followed by `Location`, or else `Allow`, or else the body.
 */
export async function ask(app, line, headers = {}) {
  const { status, body, headers: got } = await send(app, line, headers);
  return `${status} ${got.get("location") ?? got.get("allow") ?? body}`.trim();
}

/** Runs `body`, and returns the first argument of each call that it makes to `console[level]`. */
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

/** Wraps a test to silence the warnings that randomly generated routers cause. */
export const unwarned = (body) => async () => void await errorsLogged(body, "warn");

/** The options of a test that the oldest supported Bun cannot pass. docs/limits.md lists these. */
export const unlessOldestBun = (reason) => ({
  skip: globalThis.Bun?.version === "1.3.14" && reason,
});
