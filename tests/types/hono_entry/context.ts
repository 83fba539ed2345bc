// `c` is Hono's `Context`, and keeps all that is ours.
import type { Context as HonoContext, ErrorHandler as HonoErrorHandler } from "hono";
import { env } from "hono/adapter";
import { except } from "hono/combine";
import { getCookie, setCookie } from "hono/cookie";
import { createMiddleware } from "hono/factory";
import { requestId } from "hono/request-id";
import { routePath } from "hono/route";
import { streamSSE } from "hono/streaming";
import * as main from "wayfork";
import {
  asHono,
  clientAddress,
  type Context,
  cors,
  type Env,
  explain,
  formatRoutes,
  type Handler,
  honoDifferences,
  type MiddlewareHandler,
  Router,
  type Scope,
  serveStatic,
  upgradeWebSocket,
} from "wayfork/hono";
import { exact } from "../exact.ts";

interface AppEnv {
  Bindings: { TOKEN: string };
  Variables: { n: number };
}

declare function helper(c: HonoContext<AppEnv>): Response;
declare function needsUser(c: HonoContext<{ Variables: { user: string } }>): Response;
declare function anyEnv<E extends Env>(c: HonoContext<E>): Response;
declare const requireUser: MiddlewareHandler<{ Variables: { user: string } }>;
declare const mainGuard: main.MiddlewareHandler<{ Variables: { role: "admin" } }>;
const withDb = createMiddleware<{ Variables: { db: string[] } }>((_c, next) => next());
export const app = new Router<AppEnv>();

app.get("/:id|int/:page?", requestId(), requireUser, mainGuard, withDb, (c) => {
  setCookie(c, "a", getCookie(c, "b") ?? routePath(c));
  helper(c), needsUser(c), anyEnv(c), clientAddress(c), getCookie(asHono(c));
  exact<string>()(env(c).TOKEN);
  exact<string>()(c.req.param("id"));
  exact<string | undefined>()(c.req.param("page"));
  exact<number>()(c.req.int("id"));
  exact<string>()(c.req.host);
  exact<string>()(c.env.TOKEN);
  exact<number>()(c.get("n"));
  exact<string>()(c.var.user);
  exact<"admin">()(c.var.role);
  exact<string[]>()(c.var.db);
  exact<string>()(c.get("requestId"));
  // @ts-expect-error: misspelt
  c.req.param("idd");
  // @ts-expect-error: no such variable
  c.get("other");
  // @ts-expect-error: the wrong type
  c.set("n", "1");
  c.exitAll();
  return streamSSE(c, (stream) => stream.writeSSE({ data: "" }));
});
// @ts-expect-error: the route has no guard
app.get("/", (c) => needsUser(c));
// @ts-expect-error: the app has other bindings
new Router<{ Bindings: { OTHER: string }; Variables: { n: number } }>().get("/", (c) => helper(c));
// @ts-expect-error: the main entry's `c` is not Hono's
new main.Router().get("/", (c) => c.json(getCookie(c)));
// A status that is not known at compile time still works.
app.get("/", (c) => c.json({}, c.req.int("status", 200)));

// Every kind of function gets that `c`.
declare const onError: HonoErrorHandler<AppEnv>;
app.get("/", helper).on("GET", "/", (c) => helper(c)).bind("/", (c) => helper(c))
  .post((c) => helper(c)).use((c) => helper(c)).use("/a", (c) => helper(c))
  .hook("/:id", "beforeServe", (c) => (exact<string>()(c.req.param("id")), helper(c)))
  .hook("/", { afterServe: (c) => helper(c) }).controller("/c", { get: (c) => helper(c) })
  .notFound((c) => helper(c)).methodNotAllowed((c) => helper(c))
  .onError((_error, c) => helper(c)).onError(onError)
  .get("/ws", upgradeWebSocket((c) => (helper(c), {})))
  .group("/g", (c) => helper(c)).domain("{tenant}.test")
  .get("/", (c) => (exact<string>()(c.req.param("tenant")), helper(c)));
app.use(cors({ origin: (origin, c) => origin === getCookie(c, "origin") }));
app.use(cors(), except("/open", asHono(cors()))).get("/*", serveStatic({ root: "." }));

// Functions that are declared on their own are checked as in the main entry.
declare const showUser: Handler<{ Variables: { user: string } }, "/:id">;
app.get("/:id", requireUser, showUser).use(requireUser).get("/a/:id", showUser);
// @ts-expect-error: the route has no guard
app.get("/:id", showUser);
// @ts-expect-error: the route has no "id"
app.get("/:name", requireUser, showUser);
app.get("/", (c: Context<AppEnv>) => helper(c)).get("/", (c: main.Context<AppEnv>) => c.text(""));

// A chain is still a router, of either entry.
export const chain = app.use(requireUser).get("/a", (c) => c.text(c.var.user));
export const routers: [Router<AppEnv>, main.Router<AppEnv>, Scope<AppEnv>] = [chain, chain, chain];
new main.Router().route("/a", chain).route("/b", chain.basePath("/v1"));
explain(chain, "GET", "/"), formatRoutes(chain), honoDifferences(chain);
chain.request("/", {}, { TOKEN: "" });
// @ts-expect-error: a group is no router
app.route("/", app.group("/a"));
// @ts-expect-error: a group has no `fetch`
app.group("/a").use(requireUser).fetch;
exact<boolean>()(chain instanceof Router);

export class Subclass extends Router<AppEnv> {
  version = 1;
  withHealth(): this {
    return this.use(cors()).get("/health", (c) => c.text("ok"));
  }
}
exact<number>()(new Subclass().get("/", helper).use(requireUser).version);

export function setOwn<E extends { Variables: { n: number } }>(
  app: Router<E>,
  handler: Handler<E>,
  guard: MiddlewareHandler<E>,
) {
  app.use(guard).get("/", guard, handler).group("/a", guard).on("GET", "/", handler);
  return app.use(withDb).get("/:id", (c) => c.text(c.req.param("id")));
}
