import type { AnyRouter } from "../../router/router.ts";
import { adviceFor, listOf } from "./advice.ts";
import { CallNames } from "./call_names.ts";
import { compareWithHono, type Run } from "./comparisons.ts";

/**
 * Lists each place where Hono would run other functions than `app` does, or the same functions in
 * another order. Each line has an example request, the cause, a fix that restores what Hono does,
 * and the routes that are affected. One fix can uncover another difference, so repeat until the
 * list is empty.
 *
 * It runs no handler, and assumes that a function which takes `next` calls it. Hooks and domains
 * are left out. A request that reaches no route counts only if middleware is sure to answer it, or
 * if middleware runs without something that Hono runs before it.
 *
 * @example
 * ```ts
 * import { honoDifferences, Router } from "wayfork";
 *
 * const app = new Router().use((_c, next) => next()).get("/", (c) => c.text("Hello"));
 *
 * honoDifferences(app); // => []
 * ```
 */
export function honoDifferences(app: AnyRouter): string[] {
  const { registrations, comparisons } = compareWithHono(app);
  const names = new CallNames(registrations);
  const functionsOf = ({ calls }: Run): string =>
    `[${calls.map((call) => names.ofFunction(call)).join(", ")}]`;

  return adviceFor(comparisons, names).map(({ example, text, routes }) => {
    const { method, path, hono, here } = example;
    const runs = `runs ${functionsOf(hono)} on Hono, and ${functionsOf(here)} here.`;
    const affected = routes.length > 0 ? ` Affected routes: ${listOf(routes)}` : "";
    return `${method} ${asSent(path)} ${runs} ${text}${affected}`;
  });
}

/** A canonical path as a client has to send it. */
function asSent(path: string): string {
  return encodeURI(path).replace(/%25(2[5F])/g, "%$1").replace(/[#?]/g, encodeURIComponent);
}
