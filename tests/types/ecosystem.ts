// Popular packages for Hono need no cast.
import { httpInstrumentationMiddleware } from "@hono/otel";
import { prometheus } from "@hono/prometheus";
import { swaggerUI } from "@hono/swagger-ui";
import { trpcServer } from "@hono/trpc-server";
import { initTRPC } from "@trpc/server";
import { describeRoute, openAPIRouteHandler, validator } from "hono-openapi";
import { serveStatic } from "hono/bun";
import { jsxRenderer } from "hono/jsx-renderer";
import { HonoRequest } from "hono/request";
import { routePath } from "hono/route";
import { HonoRequest as HonoRequest5 } from "hono5/request";
import { asHono, honoDifferences, honoRoutes, HTTPException, Router } from "wayfork";
import { z } from "zod";
import { exact } from "./exact.ts";

const { registerMetrics, printMetrics } = prometheus();
const app = new Router<{ Variables: { n: number } }>().basePath("/api");

app.use(
  honoRoutes(HonoRequest),
  honoRoutes(HonoRequest5),
  httpInstrumentationMiddleware(),
  registerMetrics,
  jsxRenderer(),
);
app.use("/trpc/*", trpcServer({ router: initTRPC.create().router({}) }));
app.get("/metrics", printMetrics).get("/docs", swaggerUI({ url: "/openapi" })).get(
  "/openapi",
  openAPIRouteHandler(asHono(app)),
);
app.post("/:id", describeRoute({}), validator("json", z.object({ name: z.string() })), (c) => {
  exact<string>()(c.req.valid("json").name);
  exact<string>()(c.req.matchedRoutes[0]!.path);
  return c.render(routePath(asHono(c)), { title: c.req.param("id") });
});
app.get("*", serveStatic({ root: "." }));
app.onError((error, c) => c.text("", error instanceof HTTPException ? error.status : 500));
exact<string[]>()(honoDifferences(app));
