// @ts-nocheck: tests have no annotations
// Whatever lies behind the router decodes the path again. No spelling may name "admin" only to it.
import { assert, assertEquals } from "@std/assert";
import { Hono } from "hono";
import { test } from "node:test";
import { Router, serveStatic } from "wayfork";
import { say, send } from "../support/app.ts";
import { assetsBinding } from "../support/assets.ts";
import { Random, SLOW } from "../support/random.ts";

const LETTERS = [
  "a",
  "a",
  "%61",
  "%%36%31",
  "%2561",
  "%6%31",
  "%%361",
  "%25%36%31",
  "%C1%A1",
  "%a",
];
const STARTS = ["", "", "", "%/../", "%2e/", "%%32e/", "x/%2%65./", "%E9/..\\", "%C0%AF", "%%32F"];
const ENDS = ["/x", "/x", "/x/", "%2Fx", "%%32Fx", "/%78", "/x%", "%/x", "\\x", "%5%43x"];

const inner = (App) => new App().get("/admin/x", say("secret")).get("/m/admin/x", say("secret"));
const byHand = ({ url }) =>
  new Response(decodeURI(new URL(url).pathname) === "/m/admin/x" ? "secret" : "");
const ASSETS = assetsBinding({ "/admin/x": "secret" });

const BEHIND = {
  "a route": (app) => app.route("/m", inner(Router)),
  "a mounted Router": (app) => app.mount("/m", inner(Router).fetch),
  "a mounted Hono app": (app) => app.mount("/m", inner(Hono).fetch),
  "a Hono app with the original request": (app) =>
    app.mount("/m", inner(Hono).fetch, { replaceRequest: false }),
  "a function that decodes by hand": (app) => app.mount("/m", byHand, { replaceRequest: false }),
  "serveStatic": (app) => app.get("/m/*", serveStatic({ root: ".", directory: "." })),
};

for (const [name, register] of Object.entries(BEHIND)) {
  test(`with stray percent signs, no spelling gets past a guard to ${name}`, SLOW, async () => {
    const create = () => register(new Router({ strayPercent: "literal", fixPath: true }));
    const apps = [create(), create().use("/m/admin/*", (c) => c.text("guarded", 401))];
    const [open, guarded] = apps.map((app) => ({
      fetch: (request) => app.fetch(request, { ASSETS }),
    }));
    const random = new Random(1);
    let secrets = 0;
    for (let i = 0; i < 400; i++) {
      const path = `/m/${random.pick(STARTS)}${random.pick(LETTERS)}dmin${random.pick(ENDS)}`;
      if ((await send(open, `GET ${path}`)).body === "secret") secrets++;

      let answer = await send(guarded, `GET ${path}`);
      const location = answer.headers.get("location");
      if (location) answer = await send(guarded, `GET ${location}`);
      assertEquals([answer.body === "secret", answer.status < 500], [false, true], path);
    }
    assert(secrets > 10, `only ${secrets} spellings reach it without the guard`);
  });
}
