import { honoMiddleware, withSentry } from "@sentry/cloudflare";
import { asHono, Router } from "../../../mod.ts";

/** What Sentry would have sent. Nothing leaves the Worker. */
const events = [];
const transport = () => ({
  send([_headers, items]) {
    for (const [{ type }, { transaction, exception, request }] of items) {
      if (type === "event") events.push([transaction, exception.values[0].value, request.method]);
    }
    return Promise.resolve({});
  },
  flush: () => Promise.resolve(true),
});

function fill(app) {
  const users = new Router().use((_c, next) => next());
  users.get("/:id", (c) => c.text("user"));
  users.post("/:id", () => Promise.reject(new Error("No database")));
  return app.route("/users", users).get("/events", (c) => c.json(events));
}

const [plain, viewed] = [new Router(), new Router()];
const apps = {
  plain: fill(plain.use(honoMiddleware(plain))),
  viewed: fill(viewed.use(honoMiddleware(asHono(viewed)))),
};

export default withSentry(() => ({ dsn: "http://key@127.0.0.1/1", transport }), {
  fetch: (request, env, ctx) => apps[request.headers.get("x-app")].fetch(request, env, ctx),
});
