import { Router, urlFor } from "wayfork";
import * as hono from "wayfork/hono";
import { exact } from "./exact.ts";

const app = new Router({ domainFallback: false });

app.domain("{tenant}.example.com, {tenant}.localhost, *").get("/:id", (c) => {
  exact<string | undefined>()(c.req.param("tenant"));
  exact<string>()(c.req.param("id"));
  return c.text("");
});
app.domain(["*", "{tenant}--{n|min:1}.test"]).group("/a").use((c, next) => {
  exact<string | undefined>()(c.req.param("tenant"));
  exact<string | undefined>()(c.req.param("n"));
  return next();
});
app.domain("pr-{n|int}.test").get("/", (c) => c.json(exact<number>()(c.req.int("n"))));
// @ts-expect-error: the host "*" captures nothing
app.domain("*").get("/", (c) => c.json(c.req.param("*")));
// A list without "*" keeps the types that it has always had.
app.domain("example.com, {tenant}.test").get("/", (c) => c.text(c.req.param("tenant")));

declare const extra: string;
app.domain(`{tenant}.test, ${extra}`).get("/", (c) => c.text(c.req.param("tenant")));
app.domain(`${extra}, {tenant}.test`).get("/", (c) => c.text(c.req.param("tenant")));
app.domain(`
  {tenant}.test,
  *
`).get("/", (c) => c.json([exact<string | undefined>()(c.req.param("tenant"))]));

new hono.Router().domain("{tenant}.test, *").get("/:id", (c) => {
  exact<string | undefined>()(c.req.param("tenant"));
  exact<string>()(c.req.param("id"));
  return c.text(hono.urlFor(c, "/"));
});

/** Generic code can still pass its hosts on. */
export function addSite<Host extends string>(host: Host): void {
  app.domain(host).get("/", (c) => c.text(c.req.host));
}

app.get("/", (c) => {
  urlFor(c, "{tenant}.localhost/p/:id", { tenant: "oak", id: 7 }, { tab: "a" });
  // @ts-expect-error: the host's param is missing
  urlFor(c, "{tenant}.localhost/p/:id", { id: 7 });
  // @ts-expect-error: the params are missing
  urlFor(c, "pr-{n|int}.localhost");
  return c.redirect(urlFor(c, "admin.localhost/"));
});
