// A program that uses a library whose declarations were built against an earlier release.
import { testClient } from "hono/testing";
import * as main from "wayfork";
import { asHono, type MiddlewareHandler, Router } from "wayfork/hono";
import { exact } from "../exact.ts";
import * as library from "./library.js";

declare const guard: MiddlewareHandler<{ Variables: { user: string } }>;

const response = await testClient(asHono(library.app))[":id"].$get({ param: { id: "7" } });
exact<string>()((await response.json()).user);

library.app.get("/", (c) => (exact<number>()(c.var.n), c.text(library.requestOf(c).path)));
library.site.get("/", (c) => (exact<string>()(c.req.param("tenant")), c.text("")));
library.mainApp.get("/", (c) => (exact<string>()(c.var.user), c.text("")));
library.mainAdmin.get("/", (c) => (exact<string>()(c.req.param("org")), c.text(c.var.user)));
library.guarded(new Router()).get("/", (c) => (exact<string[]>()(c.var.db), c.text("")));
library.under(new main.Router(), "/:org").get("/", (c) => c.text(c.req.param("org")));

// What is built today fits the types of then.
library.addTo(new Router().group("/admin"));
export const site: typeof library.site = new Router().domain("{tenant}.test");
export const app: typeof library.app = new Router<{ Variables: { n: number } }>().use(guard)
  .get("/:id", (c) => c.json({ user: c.var.user }, 200));
