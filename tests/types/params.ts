// Compiled, not run. A `@ts-expect-error` above a line that compiles fails the test.
import {
  type Context,
  cors,
  type Env,
  type Handler,
  type MiddlewareHandler,
  Router,
  serveStatic,
} from "wayfork";
import { exact } from "./exact.ts";

const app = new Router();

app.get("/:a|int/{b}-{c-d|min:1}/:e{[0-9]{2}}/v{f{\\d+}}.{g}/*h|x/:i? j:1 k:2", (c) => {
  exact<string[]>()([c.req.param("a"), c.req.param("b"), c.req.param("c-d"), c.req.param("e")]);
  exact<string[]>()([c.req.param("f"), c.req.param("g"), c.req.param("h"), c.req.param("k")]);
  exact<string | undefined>()(c.req.param("i"));
  exact<"a" | "b" | "c-d" | "e" | "f" | "g" | "h" | "i" | "j" | "k">()(
    {} as keyof ReturnType<typeof c.req.param>,
  );
  exact<number | undefined>()(c.req.int("page"));
  exact<boolean>()(c.req.bool("all", false));
  return c.text("");
});

app.get("/users/:id", (c) => {
  // @ts-expect-error: misspelt
  c.req.param("idd");
  // @ts-expect-error: misspelt
  c.req.param().idd;
  // @ts-expect-error: another route's
  c.req.param("a");
  return c.text(c.req.param().id);
});

app.get("*", (c) => c.text(c.req.param("*")));
// @ts-expect-error: a colon inside a segment is literal
app.get("/jobs/{id}:cancel", (c) => c.text(c.req.param("cancel")));
// @ts-expect-error: an escaped brace is literal
app.get("/\\{id}", (c) => c.text(c.req.param("id")));
// @ts-expect-error: an optional param may be absent
app.get("/:page?", (c) => c.text(c.req.param("page")));
// @ts-expect-error: a handler gives a response
app.get("/", () => "text");
// @ts-expect-error: a route has a handler
app.get("/");

const team = app.domain("{tenant}.example.com").group("/orgs/:org version:v1").group("/{team}/*");
team.get(
  "/:id",
  (c) =>
    c.json([
      c.req.param("tenant"),
      c.req.param("org"),
      c.req.param("version"),
      c.req.param("team"),
      c.req.param("id"),
    ]),
);
team.use((c, next) => (exact<string>()(c.req.param("org")), next()));
team.use("POST:/:id", (c, next) => (exact<string>()(c.req.param("id")), next()));
team.hook("GET:/:id@a.test", "beforeServe", (c) => exact<string>()(c.req.param("id")));
team.hook("/:id", { afterOutput: (c) => exact<string>()(c.req.param("tenant")) });
app.bind("GET,PUT:/order/{id}@localhost", (c) => c.text(c.req.param("id")));
app.on(
  ["QUERY"],
  "/:id",
  (c, next) => (c.req.param("id"), next()),
  (c) => c.text(c.req.param("id")),
);
app.domain(["{a}.test", "{a}.example"]).get("/", (c) => c.text(c.req.param("a")));
// @ts-expect-error: a group's final "/*" is dropped
team.get("/", (c) => c.text(c.req.param("*")));
// @ts-expect-error: a group's params do not flow back to the router
app.get("/", (c) => c.text(c.req.param("org")));
// @ts-expect-error: no such phase
app.hook("/", "beforeClose", () => {});

declare const dynamic: string;
app.get(dynamic, (c) => (exact<string | undefined>()(c.req.param("any")), c.text("")));

// Handlers that are declared on their own fit every route that has their params.
const byId: Handler<Env, "/:id"> = (c) => c.text(c.req.param("id"));
const loose = (c: Context): Response => c.text(c.req.path);
const anywhere: MiddlewareHandler = (_c, next) => next();
team.get("/x/:id", anywhere, byId).get("/y", loose).use(anywhere, cors()).get(
  "/*",
  serveStatic({ root: "." }),
);
app.hook("/*", "beforeServe", cors()).get("/", anywhere, anywhere, anywhere, anywhere, loose);
// @ts-expect-error: the route has no "id"
app.get("/x/:name", byId);

// Types never accumulate.
exact<Router>()(app.get("/a/:b", loose).post("/c", loose).use(anywhere));

app.use(
  "/u/@{user}/",
  (c, next) => (exact<string[]>()([c.req.param("user"), c.req.param("*")]), next()),
);
app.bind("/{name}\\@{version}@a.test", (c) => c.text(c.req.param("version")));
app.route("/:org", new Router<Env, "/:org">().get("/posts", (c) => c.text(c.req.param("org"))));
app.controller("/a", { getById: (c) => c.json<{ id?: string }>({ id: c.req.param("id") }) });
app.post("/", async (c) => c.body(await c.req.bytes()));
