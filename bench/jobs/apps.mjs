// Each dispatch contender loads its package, and returns a function from routes to a `fetch`. Every
// handler reads all its params, and answers with them as text or, with `json`, in an object.
import { loadWayfork } from "./wayfork.mjs";

function handlerOf({ id, names }, json) {
  const tag = `r${id}`;
  return (c) => {
    let text = tag;
    for (let i = 0; i < names.length; i++) text += c.req.param(names[i]);
    return json ? c.json({ ok: true, text }) : c.text(text);
  };
}

/** The same answer, for contenders that provide the params as an object. */
export function textOf({ id, names }) {
  const tag = `r${id}`;
  return (params) => {
    let text = tag;
    for (let i = 0; i < names.length; i++) text += params[names[i]];
    return text;
  };
}

function fill(scope, routes, json) {
  for (const route of routes) scope.on(route.method, route.pattern, handlerOf(route, json));
  return scope;
}

const signIn = async (c, next) => {
  const token = c.req.header("authorization");
  if (!token) return c.text("", 401);
  c.set("user", token);
  await next();
};

/** Middleware that only awaits `next()`, so that the cost of the chain itself is measured. */
const waiting = () => async (_c, next) => {
  await next();
};
const passing = () => (_c, next) => next();

/** A hundred prefixes, each with everything below it. */
function guardPatterns(routes) {
  const prefixes = routes.map(({ pattern }) => pattern.split("/").slice(0, 4).join("/"));
  const distinct = [...new Set(prefixes)].filter((prefix) => !prefix.endsWith("/"));
  return Array.from(
    { length: 100 },
    (_, i) => `${distinct[Math.floor(i * distinct.length / 100)]}/*`,
  );
}

/** What each variant adds to a Wayfork app. */
const FEATURES = {
  plain: fill,
  readsHost: fill,
  api: (app, routes, json, cors) => fill(app.use(cors(), signIn), routes, json),
  middleware: (app, routes) => fill(app.use(waiting(), waiting()).group("/api", waiting()), routes),
  patterns(app, routes) {
    for (const pattern of guardPatterns(routes)) app.use(pattern, passing());
    fill(app, routes);
  },
  // This guard matches no request, but for most routes the patterns cannot prove that.
  undecided: (app, routes) => fill(app.use("/:kind/root/*", passing()), routes),
  hooks: (app, routes) => fill(app.hook("/*", { beforeServe() {}, beforeOutput() {} }), routes),
  hosts(app, routes) {
    for (let i = 1; i < 50; i++) {
      app.domain(`d${i}.bench.test`).get("/", (c) => c.text(""));
    }
    fill(app.domain("d0.bench.test"), routes);
  },
  busyHosts(app, routes) {
    for (let i = 0; i < 50; i++) fill(app.domain(`d${i}.bench.test`), routes);
  },
  prefixes(app, routes) {
    for (let i = 0; i < 50; i++) fill(app.group(`/d${i}`), routes);
  },
  // A route that takes `next` is compared with each later route that it may overlap.
  takesNext(app, routes) {
    for (const route of routes) {
      const handler = handlerOf(route);
      app.on(route.method, route.pattern, (c, _next) => handler(c));
    }
  },
  guarded(app, routes) {
    for (const { pattern } of routes) app.use(pattern.replace(/:\w+$/, "*"), passing());
    fill(app, routes);
  },
  tenants: (app, routes) => fill(app.domain("{tenant}.bench.test"), routes),
};

export async function createElysia() {
  const { Elysia } = await import("elysia");
  // A Worker may only generate code during start-up, so this adapter generates it then.
  const onWorkers = navigator.userAgent === "Cloudflare-Workers";
  const adapter = onWorkers && (await import("elysia/adapter/cloudflare-worker")).CloudflareAdapter;
  return (routes, { json }) => {
    const app = new Elysia(adapter ? { adapter } : {});
    for (const { id, method, pattern, names } of routes) {
      const tag = `r${id}`;
      // Written out: Elysia reads a handler's source, and does more work if `params` is passed on.
      app.route(method, pattern, ({ params }) => {
        let text = tag;
        for (let i = 0; i < names.length; i++) text += params[names[i]];
        return json ? { ok: true, text } : text;
      });
    }
    return app;
  };
}

export const APPS = {
  async wayfork() {
    const { cors, Router } = await loadWayfork();
    return (routes, { variant = "plain", cache = 0, json, domains }) => {
      const app = new Router(domains ? { domainFallback: false } : { cache });
      if (domains) domains.forEach((hosts) => fill(app.domain(hosts), routes));
      else FEATURES[variant](app, routes, json, cors);
      const { fetch } = app;
      return variant === "readsHost"
        ? (request) => request.headers.get("host") && fetch(request)
        : fetch;
    };
  },
  async Hono({ variant } = {}) {
    const { Hono } = await import("hono");
    const cors = variant === "api" && (await import("hono/cors")).cors;
    return (routes, { variant = "plain", json }) => {
      if (variant !== "middleware") return FEATURES[variant](new Hono(), routes, json, cors).fetch;
      const group = fill(new Hono().use(waiting()), routes);
      return new Hono().use(waiting(), waiting()).route("/api", group).fetch;
    };
  },
  async Elysia() {
    const create = await createElysia();
    return (routes, job) => create(routes, job).compile().fetch;
  },
  async h3() {
    const { H3 } = await import("h3");
    return (routes, { json }) => {
      const app = new H3();
      for (const route of routes) {
        const read = textOf(route);
        app.on(route.method, route.pattern, (event) => {
          const text = read(event.context.params);
          return json ? { ok: true, text } : text;
        });
      }
      return (request) => app.fetch(request);
    };
  },
  /** The baseline: it reads the URL and creates a response, with no routing. */
  bare: () => (_routes, { json }) => (request) => {
    const text = request.url.slice(-20);
    return json ? Response.json({ ok: true, text }) : new Response(text);
  },
};

const parseWith = (app, reader, answer) =>
  app.post("/users", async (c) => c.json(answer(await c.req[reader]()), 201)).fetch;

/** Each returns a `fetch` that reads the body with `reader`, and sends its `answer` with a 201. */
export const PARSERS = {
  wayfork: async (...args) => parseWith(new (await loadWayfork()).Router(), ...args),
  Hono: async (...args) => parseWith(new (await import("hono")).Hono(), ...args),
  bare: (reader, answer) => async (request) =>
    new Response(JSON.stringify(answer(await request[reader]())), {
      status: 201,
      headers: { "content-type": "application/json" },
    }),
};
