// Hono's middleware and helpers need no cast.
import { zValidator } from "@hono/zod-validator";
import { basicAuth } from "hono/basic-auth";
import { bearerAuth } from "hono/bearer-auth";
import { bodyLimit } from "hono/body-limit";
import { every, except, some } from "hono/combine";
import { compress } from "hono/compress";
import { getCookie, setCookie } from "hono/cookie";
import { cors } from "hono/cors";
import { csrf } from "hono/csrf";
import { etag } from "hono/etag";
import { createFactory } from "hono/factory";
import { jwt } from "hono/jwt";
import { languageDetector } from "hono/language";
import { logger } from "hono/logger";
import { prettyJSON } from "hono/pretty-json";
import { requestId } from "hono/request-id";
import { secureHeaders } from "hono/secure-headers";
import { streamSSE } from "hono/streaming";
import { timeout } from "hono/timeout";
import { timing } from "hono/timing";
import { cors as cors5 } from "hono5/cors";
import { getCookie as getCookie5 } from "hono5/cookie";
import { jwt as jwt5 } from "hono5/jwt";
import { validator as validator5 } from "hono5/validator";
import { asHono, cors as ourCors, Router } from "wayfork";
import { z } from "zod";
import { exact } from "./exact.ts";

const app = new Router<{ Variables: { n: number } }>();
const id = z.object({ id: z.coerce.number() });

app.use(
  basicAuth({ username: "", password: "" }),
  bearerAuth({ token: "" }),
  bodyLimit({ maxSize: 1 }),
);
app.use("/a/*", some(csrf(), every(etag(), except("/b", compress()))), cors(), logger());
app.group("/g", jwt({ secret: "", alg: "HS256" }), languageDetector({}), prettyJSON(), requestId());
app.use(secureHeaders(), timeout(1), timing(), zValidator("query", id));
app.use(cors5(), jwt5({ secret: "", alg: "HS256" }));

app.get(
  "/:a",
  basicAuth({ username: "", password: "" }),
  bearerAuth({ token: "" }),
  bodyLimit({ maxSize: 1 }),
  some(csrf()),
  compress(),
  cors(),
  etag(),
  jwt({ secret: "", alg: "HS256" }),
  languageDetector({}),
  logger(),
  prettyJSON(),
  requestId(),
  secureHeaders(),
  timeout(1),
  timing(),
  (c) => c.text(c.req.param("a")),
);

// Inline functions keep their types beside Hono's.
app.get("/:a", cors(), (c, next) => {
  exact<number>()(c.get("n"));
  // @ts-expect-error: misspelt
  c.req.param("b");
  return next();
}, (c) => c.text(c.req.param("a")));
app.use(etag(), (c, next) => (exact<number>()(c.var.n), next()));

app.post("/:id", zValidator("json", z.object({ name: z.string() })), (c) => {
  exact<{ name: string }>()(c.req.valid("json"));
  return c.text(c.req.param("id"));
});
app.post(
  "/:id",
  cors(),
  zValidator("param", id),
  zValidator("form", z.object({ a: z.string() })),
  (c) => {
    exact<{ id: number }>()(c.req.valid("param"));
    // @ts-expect-error: not in the schema
    c.req.valid("form").b;
    return c.text("");
  },
);
app.get(
  "/",
  validator5("query", () => ({ page: 1 })),
  (c) => (exact<number>()(c.req.valid("query").page), c.text("")),
);

app.get("/", (c) => {
  setCookie(asHono(c), "a", getCookie(asHono(c), "b") ?? getCookie5(asHono(c), "b") ?? "");
  return streamSSE(asHono(c), (stream) => stream.writeSSE({ data: "" }));
});

// @ts-expect-error: a function of something else is not middleware
app.use((text: string) => Promise.resolve(text.length));
// @ts-expect-error: the factory has to be called
app.use(etag);

app.use(except("/open", asHono(ourCors())));
app.get("/", ...createFactory().createHandlers(etag(), (c) => c.text("")));
