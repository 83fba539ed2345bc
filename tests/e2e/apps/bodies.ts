import { cors, Router } from "wayfork";

const late = [];
const inner = new Router().get("/x", (c) => c.text(new URL(c.req.url).host));
const small = new Router({ maxBodySize: 1000 }).post("/*", async (c) => c.text(await c.req.text()));

const app = new Router().use("/cors/*", cors());
app.post("/json", async (c) => c.json(await c.req.json()));
app.post(
  "/shortened",
  (c) => c.env.SELF.fetch("http://h.test/json", new Request(c.req.raw, { body: "1" })),
);
app.post("/form", async (c) => c.json(await c.req.parseBody({ dot: true })));
app.mount("/small", small.fetch, { replaceRequest: false });
app.mount("/m", inner.fetch);
app.get("/empty", (c) => c.json({}, 204));
app.get("/cors/used", async () => {
  const response = new Response("x");
  await response.text();
  return response;
});

// Each upload is "reading", and then has its text, or the status and message of its failure.
const uploads = {};
async function upload(c) {
  const name = c.req.param("name");
  if (name.includes("copied")) c.req.raw = new Request(c.req.raw, { headers: { "x-copy": "1" } });
  uploads[name] = "reading";
  const read = c.req.text();
  const outcome = read.catch((error) => `${error.status} ${error.message}`);
  c.executionCtx.waitUntil(outcome.then((text) => uploads[name] = text));
  return c.text(await read);
}
app.post("/upload/:name", upload);
app.mount("/mounted", new Router().post("/:name", upload).fetch);
app.get("/upload/:name", (c) => c.text(uploads[c.req.param("name")] ?? ""));

app.get("/later", (c) => {
  const wait = new Promise((done) => setTimeout(done, 20));
  c.executionCtx.waitUntil(wait.then(() => late.push(c.req.header("x-client"), c.req.query("q"))));
  return c.text("sent");
});
app.get("/late", (c) => c.json(late));

// Workers compress what has a Content-Encoding, unless `encodeBody` says that it is done already.
const gzip = () => new Blob(["packed"]).stream().pipeThrough(new CompressionStream("gzip"));
const PACKED = { encodeBody: "manual", headers: { "content-encoding": "gzip" } };
app.get("/cors/packed/init", (c) => c.body(gzip(), PACKED));
app.get("/cors/packed/copy", () => new Response(gzip(), PACKED));
app.get("/cors/packed/model", (c) => c.body(gzip(), new Response(null, PACKED)));

export default app;
