// @ts-nocheck: tests have no annotations
// A file's default Cache-Control and its validators, as hooks and outer routers see them.
import { assertEquals } from "@std/assert";
import { test } from "node:test";
import { Router, serveStatic } from "wayfork";
import { assetsBinding } from "../../support/assets.ts";

const DATE = "Sun, 06 Nov 1994 08:49:37 GMT";
const env = {
  NESTED: assetsBinding({ "/index.html": "home", "/a.pdf": "pdf" }, {
    "/index.html": { "last-modified": DATE },
  }),
};
const files = () => serveStatic({ root: ".", binding: "NESTED", fallback: "index.html" });
const site = () => new Router().notFound(files());

/** Each adds the files to an app. */
const PLACES = {
  "in the same router": (app) => app.notFound(files()),
  "behind a mount": (app) => app.mount("/", site().fetch),
  "behind a mount of the original request": (app) =>
    app.mount("/", site().fetch, { replaceRequest: false }),
  "behind two mounts": (app) => app.mount("/", new Router().mount("/", site().fetch).fetch),
  "behind a call of fetch": (app) => app.get("/*", (c) => site().fetch(c.req.raw, c.env)),
  "behind a call of fetch with a new request": (app) =>
    app.get("/*", (c) => site().fetch(new Request(c.req.url, c.req.raw), c.env)),
};

const set = (value) => (c) => void c.header("Cache-Control", value);
const setIfMissing = (value) => (c) => {
  if (!c.res.headers.has("Cache-Control")) c.header("Cache-Control", value);
};
const before = (work) => (c, next) => (work(c), next());
const after = (work) => (c, next) => next().then(() => work(c)).then(() => {});

/** Each makes an app set this Cache-Control. */
const SETTERS = {
  "middleware before next()": (app, value) => app.use(before(set(value))),
  "middleware after next()": (app, value) => app.use(after(set(value))),
  "middleware that finds none": (app, value) => app.use(after(setIfMissing(value))),
  "a beforeServe hook": (app, value) => app.hook("*", "beforeServe", set(value)),
  "an afterServe hook that finds none": (app, value) =>
    app.hook("*", "afterServe", setIfMissing(value)),
  "a beforeOutput hook that finds none": (app, value) =>
    app.hook("*", "beforeOutput", setIfMissing(value)),
};

const REQUESTS = [{}, { method: "HEAD" }, { headers: { "if-none-match": "*" } }];

/** The Cache-Control of a file, a page and the fallback page. GET, HEAD and a 304 must agree. */
async function cacheControls(app) {
  const values = [];
  for (const path of ["/a.pdf", "/", "/missing"]) {
    const responses = await Promise.all(REQUESTS.map((init) => app.request(path, init, env)));
    assertEquals(responses.map(({ status }) => status), [200, 200, 304]);
    values.push(...new Set(responses.map(({ headers }) => headers.get("cache-control"))));
  }
  return values;
}

for (const [place, addFiles] of Object.entries(PLACES)) {
  test(`files ${place} have no-cache by default`, async () => {
    assertEquals(await cacheControls(addFiles(new Router())), ["no-cache", "no-cache", "no-cache"]);
  });

  for (const [setter, addSetter] of Object.entries(SETTERS)) {
    test(`files ${place} get the Cache-Control of ${setter}`, async () => {
      const sent = (value) => cacheControls(addFiles(addSetter(new Router(), value)));
      assertEquals(await sent("max-age=9"), ["max-age=9", "max-age=9", "no-cache"]);
      for (const value of ["no-store", "private, no-cache"]) {
        assertEquals(await sent(value), [value, value, value]);
      }
    });
  }

  test(`the app can delete the default of files ${place}, but not the fallback's`, async () => {
    const app = addFiles(new Router().use(before(set(undefined))));
    assertEquals(await cacheControls(app), [null, null, "no-cache"]);
  });
}

test("a value that an inner router or its caller has set is not taken for the default", async () => {
  const outer = () => new Router().use(before(set("max-age=9")));
  const inner = new Router().use(before(set("no-cache"))).notFound(files());
  const edited = async (c) => {
    const response = await site().fetch(c.req.raw, c.env);
    response.headers.set("Cache-Control", "private");
    return response;
  };
  assertEquals((await cacheControls(outer().mount("/", inner.fetch)))[0], "no-cache");
  assertEquals((await cacheControls(outer().get("/*", edited)))[0], "private");
});

const FILE_VALIDATORS = ['"1"', DATE];

/** Ways to replace a page, and the validators that are sent afterwards. */
const REPLACEMENTS = {
  "c.html(text)": [(c) => c.html("new"), [null, null]],
  "c.html(text, c.res)": [(c) => c.html("new", c.res), [null, null]],
  "c.text(text)": [(c) => c.text("new"), [null, null]],
  "c.json(value)": [(c) => c.json({}), [null, null]],
  "c.body(text)": [(c) => c.body("new"), [null, null]],
  "c.html with a tag": [(c) => c.html("new", 200, { ETag: '"2"' }), ['"2"', null]],
  "c.html after a new tag": [(c) => (c.header("ETag", '"2"'), c.html("new")), ['"2"', null]],
  "new Response(body, c.res)": [(c) => new Response("new", c.res), FILE_VALIDATORS],
  "c.body(body, c.res)": [(c) => c.body("new", c.res), FILE_VALIDATORS],
  "c.body(c.res.body)": [(c) => c.body(c.res.body), FILE_VALIDATORS],
  "c.body(null, 304)": [(c) => c.body(null, 304), FILE_VALIDATORS],
};

const validatorsOf = ({ headers }) => [headers.get("etag"), headers.get("last-modified")];

for (const [way, [replace, validators]] of Object.entries(REPLACEMENTS)) {
  test(`a page that is replaced by ${way} has the validators ${JSON.stringify(validators)}`, async () => {
    for (const [place, addFiles] of Object.entries(PLACES)) {
      const withMiddleware = new Router().use(after((c) => c.res = replace(c)));
      const withHook = new Router().hook("*", "beforeOutput", replace);
      for (const app of [withMiddleware, withHook]) {
        const response = await addFiles(app).request("/", {}, env);
        assertEquals(validatorsOf(response), validators, place);
        assertEquals(response.headers.get("cache-control"), "no-cache", place);
      }
    }
  });
}

test("a handler that rewrites the file's response drops the validators too", async () => {
  const app = new Router().get("/*", async (c) => c.html("new", await files()(c)));
  assertEquals(validatorsOf(await app.request("/", {}, env)), [null, null]);
});

test("a new body keeps an ETag that is not a file's", async () => {
  const app = new Router()
    .use(after(async (c) => c.res = c.json({ data: await c.res.json() })))
    .get("/", (c) => c.json(1, 200, { ETag: '"v1"' }));
  assertEquals((await app.request("/")).headers.get("etag"), '"v1"');
});
