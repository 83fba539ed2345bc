// Responses whose type the runtime derives from the body, behind middleware that copies them.
import { cors, Router } from "wayfork";

const { Bun, process } = globalThis;

const bodies = new Router()
  .get("/file", () => new Response(Bun.file(process.env.PAGE)))
  .get("/blob", () => new Response(new Blob(["a"], { type: "text/html" })));

const app = new Router();
app.group("/cors", cors()).route("/", bodies);
app.group("/late", (c, next) => next().then(() => c.header("x-late", "1"))).route("/", bodies);

export default app;
