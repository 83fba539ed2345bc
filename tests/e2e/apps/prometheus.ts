import { prometheus } from "@hono/prometheus";
import { Router } from "wayfork";

const { registerMetrics, printMetrics } = prometheus();

export default new Router().use(registerMetrics).get("/metrics", printMetrics).get(
  "/users/:id",
  (c) => c.text(""),
);
