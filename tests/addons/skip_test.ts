// @ts-nocheck: tests have no annotations
import { assertThrows } from "@std/assert";
import { test } from "node:test";
import { skip } from "wayfork";

test("skip refuses a route that is not a method and a pattern", () => {
  const pass = (_c, next) => next();
  for (const args of [["GET /a", pass], [["/a"], pass], [["get /a"], pass], [["GET /a"]]]) {
    assertThrows(() => skip(...args), TypeError, 'skip(["GET /health"], middleware)');
  }
});
