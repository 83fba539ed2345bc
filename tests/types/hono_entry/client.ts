// What Hono's client knows of a route: its input, and its body for each status.
import { sValidator } from "@hono/standard-validator";
import { zValidator } from "@hono/zod-validator";
import { type Handler as HonoHandler, Hono } from "hono";
import {
  type ApplyGlobalResponse,
  hc,
  type InferRequestType,
  type InferResponseType,
  parseResponse,
} from "hono/client";
import { cors } from "hono/cors";
import { showRoutes } from "hono/dev";
import { createFactory, createMiddleware } from "hono/factory";
import { testClient } from "hono/testing";
import { validator } from "hono/validator";
import {
  type AsHono,
  asHono,
  type Handler,
  type MiddlewareHandler,
  Router,
  upgradeWebSocket,
} from "wayfork/hono";
import { z } from "zod";
import { exact, same } from "../exact.ts";

type StatusOf<Call extends (...args: never) => Promise<{ status: number }>> = Awaited<
  ReturnType<Call>
>["status"];

declare const found: boolean;
declare const note: { text: string; at: Date };
declare const requireUser: MiddlewareHandler<{ Variables: { user: string } }>;
declare const declared: Handler;
declare const untyped: HonoHandler;
const NewNote = z.object({ text: z.string() });
const page = zValidator("query", z.object({ page: z.string() }));
const limit = createMiddleware(async (c, next) => found ? await next() : c.json({ wait: 1 }, 429));

export const app = new Router()
  .get("/notes/:id|int", (c) => found ? c.json(note, 200) : c.json({ error: "none" }, 404))
  .post("/notes", requireUser, zValidator("json", NewNote), (c) => {
    exact<{ text: string }>()(c.req.valid("json"));
    return c.json({ by: c.var.user }, 201);
  })
  .put("/standard", sValidator("form", NewNote), async (c) => c.text(await c.req.text(), 200))
  .get(
    "/own",
    validator("query", (query, c) => query.q ? { q: `${query.q}` } : c.text("No q", 422)),
    (c) => c.json(c.req.valid("query"), 200),
  )
  .post(
    "/six",
    cors(),
    page,
    requireUser,
    (c, next) => c.var.user ? next() : c.json({ signIn: true }, 401),
    zValidator("header", z.object({ token: z.string() })),
    zValidator("json", NewNote, (result, c) => result.success ? undefined : c.text("Bad", 422)),
    (c) => c.body(null, 204),
  )
  .get("/seven", cors(), cors(), cors(), cors(), cors(), cors(), cors(), (c) => c.json([7], 200))
  .get("/factory", ...createFactory().createHandlers(page, (c) => c.json({ made: 1 }, 200)))
  .get("/limited", untyped, limit, (c) => c.text("ok", 200))
  .get("/moved", (c) => c.redirect("/", 301))
  .get("/plain", () => new Response())
  .get("/declared", declared)
  .get("/passes", (_c, next) => next())
  .get("/rooms/:room", upgradeWebSocket((c) => (exact<string>()(c.req.param("room")), {})));

export type App = AsHono<typeof app>;
export const client = hc<App>("/");

const response = await client.notes[":id"].$get({ param: { id: "7" } });
exact<200 | 404>()(response.status);
if (response.status === 200) exact<{ text: string; at: string }>()(await response.json());
else exact<{ error: string }>()(await response.json());
// @ts-expect-error: the param is missing
client.notes[":id"].$get();
// @ts-expect-error: the route has another method
client.notes[":id"].$post({ param: { id: "7" } });
// @ts-expect-error: the validator wants text
client.notes.$post({ json: { text: 1 } });

const create = client.notes.$post;
same<InferRequestType<typeof create>, { json: { text: string } }>();
same<InferResponseType<typeof create, 201>, { by: string }>();
same<InferResponseType<typeof create, 400>["success"], false>();
same<StatusOf<typeof create>, 201 | 400>();
exact<{ by: string }>()(await parseResponse(create({ json: { text: "" } })));

same<keyof InferRequestType<typeof client.standard.$put>, "form">();
same<StatusOf<typeof client.standard.$put>, 200 | 400>();
same<keyof InferRequestType<typeof client.own.$get>["query"], "q">();
same<InferResponseType<typeof client.own.$get>, "No q" | { q: string }>();
same<
  InferRequestType<typeof client.six.$post>,
  { query: { page: string }; header: { token: string }; json: { text: string } }
>();
same<StatusOf<typeof client.six.$post>, 204 | 400 | 401 | 422>();
same<InferResponseType<typeof client.six.$post, 401>, { signIn: true }>();
same<InferResponseType<typeof client.seven.$get>, number[]>();
same<InferRequestType<typeof client.factory.$get>, { query: { page: string } }>();
same<InferResponseType<typeof client.factory.$get, 200>, { made: number }>();
same<StatusOf<typeof client.limited.$get>, 200 | 429>();
same<StatusOf<typeof client.moved.$get>, 301>();
exact<unknown>()(await (await client.plain.$get()).json());
exact<unknown>()(await (await client.declared.$get()).json());
// @ts-expect-error: the route never answers
client.passes;
exact<WebSocket>()(client.rooms[":room"].$ws({ param: { room: "a" } }));
// @ts-expect-error: the route is no socket
client.moved.$ws();

// The answers of `use` and `onError` are added by hand, as under Hono.
const guarded = hc<ApplyGlobalResponse<App, { 401: { json: { error: string } } }>>("/");
same<StatusOf<typeof guarded.moved.$get>, 301 | 401>();

// The path says which params there are, and a validator narrows their values.
const sorted = new Router().group("/:org").get(
  "/:order/:page?",
  zValidator("param", z.object({ order: z.enum(["up", "down"]), tenant: z.string() })),
  (c) => c.text(""),
);
const sort = hc<AsHono<typeof sorted>>("/")[":org"][":order"][":page?"].$get;
same<
  InferRequestType<typeof sort>,
  { param: { org: string; order: "up" | "down"; page: string | undefined } }
>();

// Tools that take a Hono app
exact<App>()(asHono(app));
same<StatusOf<ReturnType<typeof testClient<App>>["moved"]["$get"]>, 301>();
exact<200 | 429>()((await testClient(asHono(app)).limited.$get()).status);
showRoutes(asHono(app));
const parent = new Hono().route("/v1", asHono(app));
exact<301>()((await testClient(parent).v1.moved.$get()).status);
exact<Hono>()(asHono<Hono>(app));

// Only the chain of a group or a domain has its routes in its type.
const site = app.domain("a.test").get("/home", (c) => c.text("home", 200));
exact<"home">()(await (await testClient(asHono(site)).home.$get()).text());
exact<301>()((await testClient(asHono(site)).moved.$get()).status);
exact<AsHono<typeof sorted>>()(asHono(sorted));
// @ts-expect-error: the router's type does not have the domain's route
testClient(asHono(app)).home;
