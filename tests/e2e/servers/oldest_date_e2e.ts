import { assertMatch } from "@std/assert";
import { readdirSync } from "node:fs";
import { OLDEST_DATE } from "../../../scripts/workerd.mjs";
import { run } from "../support/servers.ts";

const FILES = readdirSync("tests/e2e/servers")
  .filter((name) => /^(bodies|dispatch|socket|static).*_e2e\.ts$/.test(name))
  .map((name) => `tests/e2e/servers/${name}`);

Deno.test(`the socket tests of Workers pass under the compatibility date ${OLDEST_DATE}`, async () => {
  const flags = ["--import-map=tests/import_map.json", "--no-check", "--allow-all"];
  const report = await run(
    Deno.execPath(),
    ["test", ...flags, "--filter=workerd:", ...FILES],
    ".",
    {
      COMPATIBILITY_DATE: OLDEST_DATE,
      NO_COLOR: "1",
    },
  );
  assertMatch(report, /^ok \| [1-9]\d* passed/m);
});
