import { zValidator } from "@hono/zod-validator";
import { findUser, ORIGINS, RESOURCES } from "./domain.mjs";
import { Person } from "./schema.mjs";

async function requireUser(c, next) {
  const user = await findUser(c.req.header("authorization"));
  if (!user) return c.json({ error: "Log in" }, 401);
  c.set("user", user);
  await next();
}

/** The whole app, which is the same program in Wayfork and in Hono. */
export function createApp(Router, cors) {
  const app = new Router();
  app.use("/api/*", cors({ origin: ORIGINS }));
  app.use("/api/*", requireUser);
  for (const resource of RESOURCES) {
    const router = new Router();
    router.get("/:id", (c) => {
      const by = c.get("user").name;
      return c.json({ resource, id: c.req.param("id"), view: c.req.query("view"), by });
    });
    router.post("/", zValidator("json", Person), (c) => {
      return c.json({ resource, name: c.req.valid("json").name, by: c.get("user").name }, 201);
    });
    app.route(`/api/${resource}`, router);
  }
  return app;
}
