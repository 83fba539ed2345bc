// @ts-nocheck: tests have no annotations
import { assert, assertEquals, assertThrows } from "@std/assert";
import { test } from "node:test";
import { RouteTree } from "wayfork";
import * as model from "../support/model.ts";
import { Random, SLOW } from "../support/random.ts";

test("the tree agrees with a naive matcher on random tables in shuffled order", SLOW, () => {
  const seen = { hits: 0, contested: 0, hints: 0, duplicates: 0 };
  for (let seed = 0; seed < 400; seed++) {
    const random = new Random(seed);
    const precedence = random.pick(["exact", "depth"]);
    const candidates = random.list(1, 40, () => ({
      method: random.pick(["GET", "GET", "GET", "HEAD", "POST", "ALL"]),
      segments: model.randomPattern(random),
    }));

    for (let round = 0; round < 2; round++) {
      const tree = new RouteTree({ precedence, checks: model.CHECKS });
      const routes = [];
      const taken = new Set();
      for (const route of random.shuffle(candidates)) {
        const add = () => tree.add(route.method, model.textOf(route.segments), route);
        const shapes = model.expand(route.segments).map((f) => route.method + model.shapeOf(f));
        if (shapes.some((shape) => taken.has(shape))) {
          assertThrows(add, Error, "same shape");
          seen.duplicates++;
          continue;
        }
        add();
        routes.push(route);
        for (const shape of shapes) taken.add(shape);
        // Trees are built on first use, so this makes later routes go into a live one.
        if (random.chance(0.1)) tree.find(random.pick(["GET", "HEAD", "PUT"]), "/");
      }

      for (let i = 0; i < 30; i++) {
        const method = random.pick(["GET", "GET", "HEAD", "POST", "PUT"]);
        const path = random.chance(0.7)
          ? model.pathNear(random, random.pick(routes).segments)
          : model.randomPath(random);
        const label = `seed ${seed}: ${method} ${path}`;
        const [best, second] = model.matches(routes, method, path, precedence);
        const expected = best &&
          { value: best.item, params: best.params, pattern: model.textOf(best.item.segments) };
        assertEquals(tree.find(method, path), expected, label);

        const twin = model.twinOf(path);
        const hinted = !best && twin && model.matches(routes, method, twin).length > 0;
        assertEquals(tree.redirectHint(method, path), hinted ? twin : undefined, label);
        seen.hits += best ? 1 : 0;
        seen.contested += second ? 1 : 0;
        seen.hints += hinted ? 1 : 0;
      }
    }
  }
  for (const [what, count] of Object.entries(seen)) assert(count > 500, `only ${count} ${what}`);
});
