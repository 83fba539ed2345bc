import { isToken } from "../../pattern/methods.ts";
import type { Miss, Planned, Step } from "../../plan/plan.ts";
import type { HookPhase } from "../../registry/registration.ts";
import { fileGuardsOf, handlerTraits, toUrl, viewOf } from "../../router/addon_api.ts";
import type { AnyRouter } from "../../router/router.ts";
import { searchOf } from "../../url/query.ts";
import { align, nameOf } from "./text.ts";

/**
 * Describes what `app` would do with a request: which route wins, which others match, the
 * middleware and hooks that would run, in order, and the guards of a file at that path. It uses the
 * real dispatcher, and runs no handler. `url` is a full URL, or a path on `localhost`.
 *
 * @example
 * ```ts
 * import { explain, Router } from "wayfork";
 *
 * const app = new Router().get("/users/:id", (c) => c.text(c.req.param("id")));
 *
 * explain(app, "GET", "/users/7/").includes("301 redirect to /users/7"); // => true
 * ```
 */
export function explain(app: AnyRouter, method: string, url: string | URL): string {
  const view = viewOf(app);
  if (!isToken(method) || !url) {
    throw new TypeError(`Cannot explain "${method}": write explain(app, "GET", "/path")`);
  }
  method = method.toUpperCase();
  // A real `Request` would refuse TRACE. Only the host is normalized, as a client would send it.
  const text = toUrl(url);
  const headers = new Headers(URL.canParse(text) ? { host: new URL(text).host } : {});
  const opened = view.open({ url: text, method, headers } as Request);
  const sections = "plan" in opened ? describe(opened) : { Result: [REFUSALS[opened.status]!] };
  const rows = Object.entries(sections).flatMap(([title, lines]) =>
    lines.map((line, i) => [i === 0 ? title : "", line])
  );
  return [`${method} ${url}`, "", ...align(rows)].join("\n");
}

const REFUSALS: Record<number, string> = {
  400: "400, as the path or the host is malformed; no user code runs",
  414: "414, as the URL is longer than maxUrlLength; no user code runs",
};

function describe(exchange: Planned): Record<string, string[]> {
  const { plan, host, vhosts, path, method, request, c } = exchange;
  const { route, miss, paramSource } = plan;
  const matching = vhosts
    .flatMap(({ routes }) => route ? routes.findAll(method, paramSource.path ?? path) : [])
    // A route that continues the winner's chain runs too, so it is not listed under "Beats".
    .filter(({ owner }, i) =>
      i === 0 || !plan.steps.some(({ registration }) => registration === owner)
    )
    .map(({ method, variant, owner, host }) => [
      method,
      `${host?.source ?? ""}${variant.source}`,
      nameOf(owner.handlers.at(-1)!),
    ]);
  const [winner, ...others] = align(matching);

  const hooks = (phase: HookPhase): string[][] => plan.hooks?.[phase].map(rowOf(phase)) ?? [];
  const runs = [
    ...plan.steps.slice(0, plan.handlersAt).map(rowOf("middleware")),
    ...hooks("beforeServe"),
    ...miss ? [["answer", `${miss.status}`]] : [
      ...plan.steps.slice(plan.handlersAt, -1).map(rowOf("route middleware")),
      rowOf("handler")(plan.steps.at(-1)!),
    ],
    ...hooks("afterServe"),
    ...hooks("beforeOutput"),
    ...hooks("afterOutput"),
  ];

  return {
    Host: host ? [host] : [],
    Domain: describeDomain(exchange),
    Path: [path],
    ...miss ? { Result: [describeMiss(miss, request.url)] } : { Route: [winner!] },
    Beats: others,
    Params: align(
      Object.entries(route ? c.req.param() : {}).map((
        [key, value],
      ) => [key, JSON.stringify(value)]),
    ),
    Runs: numbered(runs),
    Files: describeFiles(exchange),
  };
}

function rowOf(kind: string): (step: Step) => string[] {
  return ({ routePath, handler }) => [kind, routePath, nameOf(handler)];
}

function numbered(rows: readonly string[][]): string[] {
  return align(rows.map((row, i) => [`${i + 1}.`, ...row]));
}

/** The files that `c.notFound()` would try, each with all its guards. */
function describeFiles(exchange: Planned): string[] {
  const { plan, method, path } = exchange;
  const canReachFiles = (method === "GET" || method === "HEAD") &&
    (plan.miss === undefined || plan.miss.status === 404);
  if (!canReachFiles) return [];

  const condition = plan.route ? "if the route declines, " : "";
  const lines: string[] = [];
  try {
    for (const { handler, scope } of plan.app.notFoundHandlers(exchange)) {
      const paths = handlerTraits.get(handler)?.pathsOfFiles?.(path);
      if (!paths) break;
      for (const file of paths) {
        const { middleware, beforeServe } = fileGuardsOf(exchange, scope!, file);
        const rows = [
          ...middleware.map(rowOf("middleware")),
          ...beforeServe.map(rowOf("beforeServe")),
        ];
        const guarded = rows.length > 0 ? "guarded by" : "with no guard";
        lines.push(
          `${condition}${file} from the files at ${scope!.prefix.source || "/"}, ${guarded}`,
        );
        lines.push(...numbered(rows));
      }
    }
  } catch {
    lines.push(`${condition}500, as a check throws`);
  }
  return lines;
}

/**
 * Names the domain that takes the request. With `domainFallback`, several domains apply, so it is
 * the domain of the route or scope that answers.
 */
function describeDomain({ plan, vhosts }: Planned): string[] {
  const { host } = plan.paramSource;
  if (host) return [host.source];
  if (plan.app.settings.domainFallback || plan.miss?.status === 500) return [];
  return [vhosts[0]!.scopes.entries[0]!.host?.source ?? "none"];
}

function describeMiss({ status, detail }: Miss, url: string): string {
  if (status === 404) return "404, as no route matches";
  if (status === 500) return "500, as a check throws";
  if (status === 405) return `405, as the path has only ${detail}`;
  return status === 204
    ? `204 with Allow: ${detail}`
    : `${status} redirect to ${detail}${searchOf(url)}`;
}
