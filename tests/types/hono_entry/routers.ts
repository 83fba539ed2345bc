// What is taken for a router, and which routers are taken for each other.
import { Hono } from "hono";
import * as main from "wayfork";
import { asHono, formatRoutes, Router, type Scope } from "wayfork/hono";

const app = new Router();
// @ts-expect-error: a Hono app is no router
app.route("/", new Hono());
// @ts-expect-error: nor in the main entry
new main.Router().route("/", new Hono());
// @ts-expect-error: nor is the view of a router
formatRoutes(asHono(app));
// @ts-expect-error: nor a group
formatRoutes(app.group("/a"));
// @ts-expect-error: nor a domain
new main.Router().route("/", new main.Router().domain("example.com"));

declare const texts: Router<{ Variables: { id: string } }>;
// @ts-expect-error: the variable has another type
export const numbers: Router<{ Variables: { id: number } }> = texts;
// @ts-expect-error: also for the main entry
export const mainNumbers: main.Router<{ Variables: { id: number } }> = texts;
// @ts-expect-error: and for a scope
export const scope: Scope<{ Variables: { id: number } }> = texts;

// A group's type is spelt as declarations have it.
export const group: Scope<main.Env, "//a"> = app.group("/a");
