// Each contender for dispatch loads its package, and gives a function from routes to a `fetch`.
// Every handler reads all its params, and answers with them as text.

function handlerOf({ id, names }) {
  const tag = `r${id}`;
  return (c) => {
    let text = tag;
    for (let i = 0; i < names.length; i++) text += c.req.param(names[i]);
    return c.text(text);
  };
}

function fill(scope, routes) {
  for (const route of routes) scope.on(route.method, route.pattern, handlerOf(route));
  return scope;
}

/** Middleware that does nothing but wait, so that the chain's own cost is what is measured. */
const waiting = () => async (_c, next) => {
  await next();
};
const passing = () => (_c, next) => next();

/** A hundred prefixes, and all that lies below each. */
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
  middleware: (app, routes) => fill(app.use(waiting(), waiting()).group("/api", waiting()), routes),
  patterns(app, routes) {
    for (const pattern of guardPatterns(routes)) app.use(pattern, passing());
    fill(app, routes);
  },
  // Matches no request, but only the path can tell, for most of the routes.
  undecided: (app, routes) => fill(app.use("/:kind/root/*", passing()), routes),
  hooks: (app, routes) => fill(app.hook("/*", { beforeServe() {}, beforeOutput() {} }), routes),
  hosts(app, routes) {
    for (let i = 0; i < 1000; i++) app.domain(`d${i}.test`).get("/", (c) => c.text(""));
    fill(app.domain("bench.test"), routes);
  },
  tenants: (app, routes) => fill(app.domain("{tenant}.test"), routes),
};

export const APPS = {
  async wayfork() {
    const { Router } = await import("../../dist/mod.js");
    return (routes, { variant = "plain", cache = 0 }) => {
      const app = new Router({ cache });
      FEATURES[variant](app, routes);
      return app.fetch;
    };
  },
  async Hono() {
    const { Hono } = await import("hono");
    return (routes, { variant }) => {
      if (variant !== "middleware") return fill(new Hono(), routes).fetch;
      const group = fill(new Hono().use(waiting()), routes);
      return new Hono().use(waiting(), waiting()).route("/api", group).fetch;
    };
  },
  async Elysia() {
    const { Elysia } = await import("elysia");
    // A Worker may generate code during start-up alone, which this adapter arranges.
    const onWorkers = navigator.userAgent === "Cloudflare-Workers";
    const adapter = onWorkers &&
      (await import("elysia/adapter/cloudflare-worker")).CloudflareAdapter;
    return (routes) => {
      const app = new Elysia(adapter ? { adapter } : {});
      for (const { id, method, pattern, names } of routes) {
        const tag = `r${id}`;
        app.route(method, pattern, ({ params }) => {
          let text = tag;
          for (let i = 0; i < names.length; i++) text += params[names[i]];
          return text;
        });
      }
      return app.compile().fetch;
    };
  },
  async h3() {
    const { H3 } = await import("h3");
    return (routes) => {
      const app = new H3();
      for (const { id, method, pattern, names } of routes) {
        const tag = `r${id}`;
        app.on(method, pattern, (event) => {
          let text = tag;
          for (let i = 0; i < names.length; i++) text += event.context.params[names[i]];
          return text;
        });
      }
      return (request) => app.fetch(request);
    };
  },
  /** The floor: it reads the URL and makes a response, and routes nothing. */
  bare: () => () => (request) => new Response(request.url.slice(-20)),
};
