// @ts-nocheck: tests have no annotations
import { assert, assertEquals } from "@std/assert";
import { test } from "node:test";
import { captureHost } from "../../src/pattern/host_capture.ts";
import { parseHosts } from "../../src/pattern/host_pattern.ts";
import { HostTable } from "../../src/tree/host_table.ts";
import { hostMatches, randomHost, randomHostPattern } from "../support/host_model.ts";
import { Random, SLOW } from "../support/random.ts";

test("after any changes, a table matches hosts as the naive matcher does", SLOW, () => {
  let contested = 0;
  for (let seed = 0; seed < 600; seed++) {
    const random = new Random(seed);
    const [all, best] = [new HostTable("any", true), new HostTable("any", false)];
    const present = new Set();
    for (let i = 0; i < 14; i++) {
      const text = randomHostPattern(random);
      const [pattern] = parseHosts(text);
      const wasPresent = present.delete(text);
      if (!wasPresent) present.add(text);
      for (const table of [all, best]) {
        if (wasPresent) table.delete(pattern);
        else table.add(pattern, text);
      }
    }
    for (let i = 0; i < 30; i++) {
      const host = randomHost(random);
      const matches = hostMatches([...present], host);
      const wanted = matches.map(({ pattern }) => pattern);
      const label = `seed ${seed}: ${host} among ${[...present]}`;
      assertEquals(all.match(host), [...wanted, "any"], label);
      assertEquals(best.match(host), [...wanted.slice(0, 1), "any"], label);
      for (const { pattern, params } of matches) {
        const [parsed] = parseHosts(pattern);
        const values = captureHost(parsed, host).map((value, i) => [parsed.names[i], value]);
        assertEquals(Object.fromEntries(values), params, label);
      }
      if (matches.length > 2) contested++;
    }
  }
  assert(contested > 1000, `${contested}`);
});
