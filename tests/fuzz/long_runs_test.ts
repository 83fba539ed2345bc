// @ts-nocheck: tests have no annotations
// Long runs of each special character, wherever a client's text reaches a regular expression. Nothing
// is timed. The steps of each expression are counted, and have to grow in line with the run's length.
import { assert, assertEquals } from "@std/assert";
import { test } from "node:test";
import { clientAddress, cors, Router, serveStatic, upgradeWebSocket } from "wayfork";
import { rawRequest } from "../support/app.ts";
import { assetsBinding } from "../support/assets.ts";
import { SLOW } from "../support/random.ts";
import { countRegexSteps } from "../support/regex_steps.ts";

const SHORT = 60;
const LONGEST = 100_000;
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

const HANDSHAKE = {
  "upgrade": "websocket",
  "sec-websocket-version": "13",
  "sec-websocket-key": "AAAAAAAAAAAAAAAAAAAAAA==",
};

/**
 * Each header, with a request that reads it and the other headers which that takes. The run comes
 * after `start` too, as a parser may give up early on a value that starts with anything else.
 */
const HEADERS = {
  "accept": { line: "GET /files/missing.js", start: "text/" },
  "accept-encoding": { line: "GET /files/", start: "br;q=" },
  "access-control-request-headers": {
    line: "OPTIONS /files/",
    others: { "origin": "https://a.test", "access-control-request-method": "GET" },
  },
  "access-control-request-method": {
    line: "OPTIONS /files/",
    others: { origin: "https://a.test" },
  },
  "cf-connecting-ip": { line: "GET /address" },
  "content-encoding": { line: "POST /form" },
  "content-length": { line: "POST /form" },
  "content-type": { line: "POST /form", start: "multipart/form-data; boundary=" },
  "host": { line: "GET /files/", start: "h.test:" },
  "if-match": { line: "GET /files/", start: 'W/"' },
  "if-modified-since": { line: "GET /files/", start: "Sun, " },
  "if-none-match": { line: "GET /files/", start: 'W/"' },
  "if-range": { line: "GET /files/", start: "Sun, ", others: { range: "bytes=1-" } },
  "if-unmodified-since": { line: "GET /files/", start: "Sun, " },
  "origin": { line: "GET /files/", start: "https://" },
  "range": { line: "GET /files/", start: "bytes=" },
  "sec-websocket-key": { line: "GET /socket", others: HANDSHAKE },
  "sec-websocket-protocol": { line: "GET /socket", others: HANDSHAKE },
  "transfer-encoding": { line: "POST /form" },
  "x-forwarded-for": { line: "GET /address", start: "[::" },
  "x-forwarded-host": { line: "GET /mounted/", start: "h.test:" },
  "x-forwarded-prefix": { line: "GET /query/", start: "/" },
};

const env = { RUNS: assetsBinding({ "/index.html": "home" }) };
const files = { root: ".", binding: "RUNS", fallback: "index.html", precompressed: true };
const app = new Router({ maxUrlLength: 2 * LONGEST, trustProxy: true, fixPath: true })
  .use(cors({ origin: () => true, credentials: true, exposeHeaders: ["*"] }))
  .get("/files/*", serveStatic(files))
  .get("/query", (c) => c.json([c.req.float("n"), c.req.query()]))
  .get("/address", (c) => c.json([clientAddress(c)]))
  .get("/socket", upgradeWebSocket((c) => c.body(null, 403)))
  .post("/form", async (c) => c.json(await c.req.parseBody({ dot: true })))
  .mount("/mounted", () => new Response());
app.domain("{name}.test");

function formRequest(type, body) {
  const headers = { "content-type": type };
  return new Request("http://h.test/form", { method: "POST", body, headers });
}

/** Requests with `run` in each place, by the name of that place. */
function requestsWith(run) {
  const requests = new Map([
    ["a form's body", formRequest("application/x-www-form-urlencoded", run)],
    ["a form's type", formRequest(`application/x-www-form-urlencoded;${run}`, "a=1")],
    [
      "a part's header",
      formRequest(
        "multipart/form-data; boundary=B",
        `--B\r\nContent-Disposition:${run}\r\n\r\n\r\n--B--`,
      ),
    ],
  ]);
  for (const target of ["/files/…/a", "/files/a…", "/query?n=…", "/mounted/…", "/…"]) {
    requests.set(target, rawRequest("GET", target.split("…").join(run)));
  }
  for (const [name, { line, start = "a", others }] of Object.entries(HEADERS)) {
    for (const prefix of ["", start]) {
      const headers = { ...others, [name]: prefix + run };
      requests.set(`${name}: ${prefix}…`, rawRequest(...line.split(" "), headers));
    }
  }
  return requests;
}

/** The final character makes a match fail, which is when an engine backtracks. */
const runOf = (unit, length) => `${unit.repeat(length / unit.length)}!`;

/**
 * The regular expressions whose steps grow faster than their input. `long` does the work of `short` on
 * four times the text, which takes four times the steps if matching is linear, and 16 if quadratic.
 */
async function superlinearIn(short, long) {
  const [before, after] = [await countRegexSteps(short), await countRegexSteps(long)];
  // A few passes over the text are always fine: the first request may take another path.
  const grewTooFast = ([regex, steps]) => steps > 6 * Math.max(before.get(regex) ?? 0, 4 * SHORT);
  return [...after].filter(grewTooFast).map(([regex]) => regex);
}

test("counting steps tells a quadratic regular expression from a linear one", async () => {
  const check = (use) =>
    superlinearIn(() => use(runOf("1", SHORT)), () => use(runOf("1", 4 * SHORT)));
  assertEquals(await check((text) => /^(\d+)-(\d*)$/.exec(text)), []);
  assertEquals(await check((text) => text.replace(/1(?=1)|!/g, "")), []);
  assertEquals(await check((text) => /(\d+)-(\d*)$/.exec(text)), ["/(\\d+)-(\\d*)$/"]);
  assertEquals(await check((text) => /^\d*?\d*$/.test(text)), ["/^\\d*?\\d*$/"]);
  assertEquals(await check((text) => text.replace(/1+$/, "")), ["/1+$/"]);
});

for (const unit of UNITS) {
  const run = `a long run of ${JSON.stringify(unit)}`;

  test(`${run} is matched in linear time wherever a client can put it`, SLOW, async () => {
    const [short, long] = [SHORT, 4 * SHORT].map((length) => requestsWith(runOf(unit, length)));
    for (const place of short.keys()) {
      const send = (requests) => () => app.fetch(requests.get(place), env);
      assertEquals(await superlinearIn(send(short), send(long)), [], place);
    }
  });

  test(`${run} gets an answer wherever a client can put it`, SLOW, async () => {
    for (const [place, request] of requestsWith(runOf(unit, LONGEST))) {
      const { status } = await app.fetch(request, env);
      assert(status < 500, `${place} gave ${status}`);
    }
  });
}
