import { Router } from "wayfork";
import { githubRoutes } from "../../support/github.ts";

const app = new Router();
for (const { method, pattern } of githubRoutes()) {
  app.on(method, pattern, (c) => c.json([c.route.method, c.route.pattern, c.req.param()]));
}

export default app;
