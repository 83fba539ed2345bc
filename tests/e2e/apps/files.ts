import { Router, serveStatic } from "wayfork";

// Deno and Bun are told the folder; a Worker has it as its binding.
const root = globalThis.process?.env.SITE ?? "unused";

let later = 0;

const app = new Router();
app.hook("*", "beforeServe", (c) => c.header("x-file", `${c.isFileRequest}`));
app.hook("/dropped/*", "afterServe", (c) => c.text("replaced"));
for (const prefix of ["/admin/*", "/plain/admin/*"]) app.use(prefix, (c) => c.text("guarded", 403));
app.get("/api/ping", (c) => c.text("pong"));
app.all("/api/*", (c) => c.notFound());
app.get("/*", serveStatic({ root, fallback: "index.html" }));
app.all("/plain/*file", serveStatic({ root }));
app.get("/dropped/*", serveStatic({ root }));
app.get("/later/*", (c) => {
  // As a cache does that refreshes its copy after it has answered.
  const copy = app.fetch(new Request(new URL("/large.bin", c.req.url)), c.env);
  c.executionCtx.waitUntil(copy.then((file) => file.text()).then(({ length }) => later = length));
  return Promise.resolve(c.json(later));
});

const before = (name, value) => (c, next) => {
  c.header(name, value);
  return next();
};
const gzip = { "Content-Encoding": "gzip" };
const packed = serveStatic({ root, headers: gzip });
const COPIES = {
  header: (c) => c.header("x-late", "1"),
  res: (c) => c.res.headers.set("x-late", "1"),
  model: (c) => c.res = new Response(c.res.body, c.res),
  helper: (c) => c.res = c.body(c.res.body, c.res),
};
for (const [name, copy] of Object.entries(COPIES)) {
  app.get(`/packed/${name}/*`, (c, next) => next().then(() => void copy(c)), packed);
}
app.get("/packed/plain/*", packed);
app.use("/packed/mount/*", before("x-early", "1"));
app.mount("/packed/mount", new Router().get("/*", packed).fetch);
app.use("/packed/early/*", before("content-encoding", "gzip"));
app.get("/packed/early/*", serveStatic({ root }));

app.get("/manual/*", serveStatic({ root: `${root}/docs` }));
app.mount("/mounted", new Router().get("/*", serveStatic({ root: `${root}/docs` })).fetch);
const withoutRange = (c, next) => {
  c.req.raw = new Request(c.req.url);
  return next();
};
app.get("/whole/*", withoutRange, serveStatic({ root }));
app.use("/whole-mounted/*", withoutRange);
app.mount("/whole-mounted", new Router().get("/*", serveStatic({ root })).fetch);
app.get("/literal", serveStatic({ root }));
app.get("/no-index/*", serveStatic({ root, index: false }));
app.get("/broken/*", serveStatic({ root: `${root}/missing`, binding: "MISSING" }));

export default app;
