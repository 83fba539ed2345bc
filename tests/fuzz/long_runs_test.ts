// @ts-nocheck: tests have no annotations
// Long runs of each special character, wherever a client's text meets a regular expression. No time
// is measured: at this length, matching that is not linear would stall the suite for minutes.
import { assert } from "@std/assert";
import { test } from "node:test";
import { cors, Router, serveStatic } from "wayfork";
import { rawRequest } from "../support/app.ts";
import { assetsBinding } from "../support/assets.ts";
import { SLOW } from "../support/random.ts";

const LENGTH = 100_000;
const UNITS = [
  ...'./\\%,;:=&+-"*?#@[ a1',
  "%2F",
  "%25",
  "%2e",
  "%E9",
  "a.",
  "/.",
  "W/",
  "; ",
  ";a=",
];
const HEADERS = [
  "accept",
  "access-control-request-headers",
  "access-control-request-method",
  "content-encoding",
  "content-type",
  "host",
  "if-match",
  "if-modified-since",
  "if-none-match",
  "if-range",
  "origin",
  "range",
  "x-forwarded-host",
  "x-forwarded-prefix",
];

const env = { RUNS: assetsBinding({ "/index.html": "home" }) };
const app = new Router({ maxUrlLength: 2 * LENGTH, trustProxy: true, fixPath: true })
  .use(cors({ origin: () => true, credentials: true, exposeHeaders: ["*"] }))
  .get("/files/*", serveStatic({ root: ".", binding: "RUNS", fallback: "index.html" }))
  .get("/query", (c) => c.json([c.req.float("n"), c.req.query()]))
  .post("/form", async (c) => c.json(await c.req.parseBody({ dot: true })))
  .mount("/mounted", () => new Response());
app.domain("{name}.test");

for (const unit of UNITS) {
  test(
    `a long run of ${JSON.stringify(unit)} gets an answer wherever a client can put it`,
    SLOW,
    async () => {
      const run = `${unit.repeat(LENGTH / unit.length)}!`;
      const form = (type, body) =>
        new Request("http://h.test/form", {
          method: "POST",
          body,
          headers: { "content-type": type },
        });
      const requests = [
        ...[`/files/${run}/a`, `/files/a${run}`, `/query?n=${run}`, `/mounted/${run}`, `/${run}`]
          .map(
            (path) => rawRequest("GET", path),
          ),
        ...HEADERS.flatMap((name) =>
          ["GET /files/", "GET /query/", "OPTIONS /files/"].map((line) =>
            rawRequest(...line.split(" "), {
              "access-control-request-method": "GET",
              [name]: `a${run}`,
            })
          )
        ),
        form("application/x-www-form-urlencoded", run),
        form(`application/x-www-form-urlencoded;${run}`, "a=1"),
        form(
          "multipart/form-data; boundary=B",
          `--B\r\nContent-Disposition:${run}\r\n\r\n\r\n--B--`,
        ),
      ];
      for (const request of requests) {
        const { status } = await app.fetch(request, env);
        assert(status < 500, `${request.url.slice(0, 40)} gave ${status}`);
      }
    },
  );
}
