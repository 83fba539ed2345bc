// @ts-nocheck: tests have no annotations
// An app that documents itself through hono-openapi.
import { swaggerUI } from "@hono/swagger-ui";
import { describeRoute, openAPIRouteHandler, resolver, validator } from "hono-openapi";
import { asHono, Router } from "wayfork";
import { z } from "zod";

const gives = (schema) =>
  describeRoute({
    responses: {
      200: { description: "OK", content: { "application/json": { schema: resolver(schema) } } },
    },
  });
const Order = z.object({ count: z.number() });

const app = new Router();
app.get("/openapi.json", openAPIRouteHandler(asHono(app))).get(
  "/docs",
  swaggerUI({ url: "/openapi.json" }),
);

app.group("/shops/{shop}", describeRoute({ tags: ["shops"] }))
  .get(
    "/pets/:id|int",
    gives(z.object({ id: z.number(), shop: z.string() })),
    validator("param", z.object({ id: z.coerce.number() })),
    (c) => c.json({ id: c.req.valid("param").id, shop: c.req.param("shop") }),
  )
  .route(
    "/orders",
    new Router().post(
      "/",
      gives(Order),
      validator("json", Order),
      (c) => c.json(c.req.valid("json")),
    ),
  );

export default app;
