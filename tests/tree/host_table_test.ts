// @ts-nocheck: tests have no annotations
import { assert, assertEquals } from "@std/assert";
import { test } from "node:test";
import { captureHost } from "../../src/pattern/host_capture.ts";
import { parseHosts } from "../../src/pattern/host_pattern.ts";
import { HostTable } from "../../src/tree/host_table.ts";
import { hostOf } from "../../src/url/host.ts";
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

test("text that matches without being normalized is normalized already", () => {
  const LABELS = ["a", "a", "ab", "b", "A", "", "{}", "*", "a:1", "[a]", "a b", "a".repeat(64)];
  let answered = 0;
  for (let seed = 0; seed < 500; seed++) {
    const random = new Random(seed);
    const table = new HostTable("any", random.chance(0.5));
    for (let i = random.below(4); i >= 0; i--) {
      const labels = random.list(1, 2, () => random.pick(["a", "ab", "{p}", "a{q}"]));
      const [host] = parseHosts(random.chance(0.2) ? random.pick(["*.a", "*"]) : labels.join("."));
      if (!table.get(host)) table.add(host, host.shape);
    }
    for (let i = 0; i < 40; i++) {
      const text = random.list(1, 3, () => random.pick(LABELS)).join(".");
      const values = table.matchIfNormalized(text);
      if (!values) continue;
      assertEquals([text, values], [hostOf(text), table.match(text)], `seed ${seed}`);
      answered++;
    }
  }
  assert(answered > 500, `only ${answered}`);
});
