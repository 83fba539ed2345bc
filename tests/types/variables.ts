// What middleware declares reaches the functions after it.
import { zValidator } from "@hono/zod-validator";
import type { Context as HonoContext, ErrorHandler, NotFoundHandler } from "hono";
import { cors as honoCors } from "hono/cors";
import { createMiddleware } from "hono/factory";
import { createMiddleware as createMiddleware5 } from "hono5/factory";
import {
  type Context,
  cors,
  type Env,
  type Handler,
  type MiddlewareHandler,
  Router,
  type Scope,
} from "wayfork";
import { z } from "zod";
import { exact } from "./exact.ts";

interface User {
  name: string;
}
interface App {
  Bindings: { TOKEN: string };
  Variables: { id: number };
}

declare const requireUser: MiddlewareHandler<{ Variables: { user: User } }>;
const withDb = createMiddleware<{ Variables: { db: string[] } }>((_c, next) => next());
const withFlag = createMiddleware5<{ Variables: { flag: boolean } }>((_c, next) => next());
const query = zValidator("query", z.object({ page: z.number() }));
const app = new Router<App>();

app.get("/user", requireUser, withDb, (c) => {
  exact<User>()(c.var.user);
  exact<string[]>()(c.get("db"));
  exact<number>()(c.var.id);
  exact<string>()(c.env.TOKEN);
  return c.json(c.var.user);
});
// @ts-expect-error: the route has no guard
app.get("/open", (c) => c.json(c.var.user));
// @ts-expect-error: other middleware declares nothing
app.get("/open", cors(), honoCors(), withDb, (c) => c.json(c.var.user));
// @ts-expect-error: the guard comes later
app.get("/early", (c, next) => (c.var.user, next()), requireUser, (c) => c.text(""));

declare const showUser: Handler<{ Variables: { user: User } }>;
app.get("/user", requireUser, showUser);
// @ts-expect-error: a handler needs its variables, and does not add them
app.get("/open", showUser);

// Six middleware, one of them inline, in each way of adding a route.
app.post(
  "/:id",
  cors(),
  requireUser,
  (c, next) => (exact<User>()(c.var.user), next()),
  withDb,
  withFlag,
  zValidator("json", z.object({ a: z.string() })),
  (c) => {
    exact<[User, string[], boolean]>()(
      [c.var.user, c.var.db, c.var.flag] as [typeof c.var.user, typeof c.var.db, typeof c.var.flag],
    );
    exact<{ a: string }>()(c.req.valid("json"));
    return c.text(c.req.param("id"));
  },
);
app.on(
  "QUERY",
  ["/a/:id", "/b/:id"],
  cors(),
  cors(),
  honoCors(),
  withDb,
  query,
  requireUser,
  (c) => {
    exact<User>()(c.var.user);
    exact<number>()(c.req.valid("query").page);
    return c.text(c.req.param("id"));
  },
);
app.bind("GET:/:id@a.test", query, cors(), cors(), cors(), cors(), withDb, (c) => {
  exact<string[]>()(c.var.db);
  exact<number>()(c.req.valid("query").page);
  return c.text(c.req.param("id"));
});
app.get("/:id", (c) => c.text("")).put(
  requireUser,
  (c) => c.text(c.var.user.name + c.req.param("id")),
);

// Scopes
const admin = app.group("/:org", requireUser, (c, next) => (exact<User>()(c.var.user), next()));
admin.get("/", (c) => c.text(c.var.user.name + c.req.param("org"))).group("/db", withDb)
  .get("/", (c) => c.text(c.var.user.name + c.var.db[0]));
const guarded = new Router<App>().use(requireUser).use("/*", withDb).get(
  "/a",
  (c) => c.json(c.var.db),
)
  .get("/b", (c) => (exact<User>()(c.var.user), c.text("")));
guarded.request("/", {}, { TOKEN: "" });
app.route("/sub", guarded).route(
  "/v1",
  guarded.basePath("/:v").get("/", (c) => c.text(c.var.user.name + c.req.param("v"))),
);
// @ts-expect-error: only what `use` returns knows the variable
app.get("/", (c) => c.json(c.var.user));

// A guard may make an optional variable certain.
new Router<{ Variables: { user?: User } }>().get("/", requireUser, (c) => c.text(c.var.user.name));
// An app that declares nothing gets the type, and may still use any other variable.
new Router().use(requireUser).get("/", (c) => (exact<User>()(c.var.user), c.text(c.get("other"))));

// Types do not grow, and what fitted before still fits.
exact<Router<App>>()(app.get("/", requireUser, showUser).use(cors(), honoCors(), query));
const same: Router<App> = app.use(requireUser);
const group: Scope<App, "//g"> = same.group("/g", requireUser);
group.get("/", (c: Context<App>) => c.text(""));
new Router().use(requireUser).get("/", withDb, (c: Context<App>) => c.text(""));
class Subclass extends Router {
  // deno-lint-ignore no-explicit-any -- the way to override an overloaded method
  override use(...args: any[]): this {
    return super.use(...args);
  }
}
new Subclass().get("/", (c) => c.text(""));

app.get("/:id/:page?", (c) => {
  exact<number>()(c.req.int("id"));
  exact<number | undefined>()(c.req.int("page"));
  exact<number | undefined>()(c.req.int("limit"));
  return c.text("");
});

declare const [onError, notFound]: [ErrorHandler, NotFoundHandler];
app.onError(onError).notFound(notFound).onError((error: Error, c: HonoContext) =>
  c.text(error.message)
);

// These compiled before middleware added variables, and still do.
export function addRoutes<E extends Env>(app: Router<E>) {
  app.group("/a", withDb).get("/b", (c) => c.text(""));
  app.use(withDb).get("/c", withDb, (c) => c.text(c.req.path));
  app.get(
    "/:id",
    cors(),
    (c, next) => (c.req.param("id"), next()),
    (c) => c.text(c.req.param("id")),
  );
}
export function setOwn<E extends { Variables: { n: number } }>(
  app: Router<E>,
  handler: Handler<E>,
  guard: MiddlewareHandler<E>,
) {
  app.use(guard).get("/", guard, handler).group("/a", guard).on("GET", "/", handler);
}
const maybe = new Router<{ Variables: { user: User | null } }>();
maybe.use(requireUser).use(withDb).get(
  "/",
  (c) => (c.set("user", null), c.set("db", []), c.text(c.var.user.name)),
);
maybe.get("/", requireUser, (c) => (c.set("user", null), c.text("")));
// @ts-expect-error: the wrong type
maybe.get("/", withDb, (c) => (c.set("db", 1), c.text("")));
new Router().use(requireUser).get("/", (c) => (c.set("user", null), c.text("")));
declare function wrap(...args: Parameters<typeof app.get>): void;
wrap("/a", (c) => c.text(""));
