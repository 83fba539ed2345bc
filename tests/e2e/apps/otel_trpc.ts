import { httpInstrumentationMiddleware } from "@hono/otel";
import { trpcServer } from "@hono/trpc-server";
import {
  BasicTracerProvider,
  InMemorySpanExporter,
  SimpleSpanProcessor,
} from "@opentelemetry/sdk-trace-base";
import { initTRPC } from "@trpc/server";
import { HonoRequest } from "hono/request";
import { honoRoutes, Router } from "wayfork";
import { z } from "zod";

const exporter = new InMemorySpanExporter();
const tracerProvider = new BasicTracerProvider({
  spanProcessors: [new SimpleSpanProcessor(exporter)],
});

const t = initTRPC.create();
const double = t.procedure.input(z.number());
const router = t.router({
  get: double.query(({ input }) => 2 * input),
  set: double.mutation(({ input }) => 2 * input),
});

const app = new Router().use(honoRoutes(HonoRequest));
app.use("/users/*", httpInstrumentationMiddleware({ tracerProvider }));
app.use("/api/rpc/*", trpcServer({ router }));
app.group("/users").get("/:id", (c) => c.text("user"));
app.get(
  "/spans",
  (c) =>
    c.json(
      exporter.getFinishedSpans().map(({ name, attributes }) => [name, attributes["http.route"]]),
    ),
);

export default app;
