// @ts-nocheck: tests have no annotations
import { assertEquals } from "@std/assert";
import { Hono } from "hono";
import { contextStorage, getContext, tryGetContext } from "hono/context-storage";
import { disableSSG, ssgParams, toSSG } from "hono/ssg";
import { test } from "node:test";
import { asHono, Router } from "wayfork";
import { ask, say, sleep } from "../support/app.ts";

test("hono/ssg writes the same pages as from a Hono app", async () => {
  const pagesOf = async (app) => {
    app.get("/", (c) => c.html("<p>Home</p>")).get("/private", disableSSG(), say("no"));
    app.get("/posts/:id", ssgParams([{ id: "1" }, { id: "2" }]), (c) => c.html(c.req.param("id")));
    app.post("/form", say("no"));
    const files = {};
    const fs = { writeFile: (path, text) => void (files[path] = text), mkdir() {} };
    const { error } = await toSSG(asHono(app), fs, { dir: "out" });
    return error ?? files;
  };
  const pages = {
    "out/index.html": "<p>Home</p>",
    "out/posts/1.html": "1",
    "out/posts/2.html": "2",
  };
  assertEquals([await pagesOf(new Hono()), await pagesOf(new Router())], [pages, pages]);
});

test("hono/context-storage gives each request its own c, except in the output hooks", async () => {
  const seen = {};
  const app = new Router().use(contextStorage()).get("/:name", async (c) => {
    await sleep(c.req.param("name") === "slow" ? 5 : 0);
    return c.text(getContext().req.param("name"));
  });
  for (const phase of ["beforeServe", "afterServe", "beforeOutput"]) {
    app.hook("/*", phase, (c) => void (seen[phase] = tryGetContext() === c));
  }
  const answers = await Promise.all([ask(app, "GET /slow"), ask(app, "GET /fast")]);
  assertEquals(answers, ["200 slow", "200 fast"]);
  assertEquals(seen, { beforeServe: true, afterServe: true, beforeOutput: false });
});
