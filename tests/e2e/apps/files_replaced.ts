import { Router, serveStatic } from "wayfork";

const root = globalThis.process.env.SITE;
let resume;

const app = new Router()
  // Holds a finished response back until the test has replaced its file.
  .get("/held/*", async (_c, next) => {
    await next();
    await new Promise((done) => resume = done);
  }, serveStatic({ root }))
  .get("/is-held", (c) => c.json(resume !== undefined))
  .get("/resume", (c) => {
    resume();
    resume = undefined;
    return c.body(null, 204);
  })
  .notFound(serveStatic({ root }));

export default {
  // Some apps do not pass on the second argument.
  fetch: (request, env) => app.fetch(request, request.url.endsWith("?bare") ? undefined : env),
};
