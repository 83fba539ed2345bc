import { type Context, cors, type MiddlewareHandler, Router, serveStatic } from "wayfork";
import { exact } from "./exact.ts";

interface App {
  Bindings: { TOKEN: string };
  Variables: { user: { name: string } };
}

const app = new Router<App>();
const signIn: MiddlewareHandler<App> = (c, next) => (c.set("user", { name: c.env.TOKEN }), next());
const generic: MiddlewareHandler = (_c, next) => next();

app.use(signIn, generic, cors()).group("/:org").get("/", signIn, (c) => {
  exact<string>()(c.env.TOKEN);
  exact<{ name: string }>()(c.get("user"));
  exact<string>()(c.var.user.name);
  // @ts-expect-error: no such binding
  c.env.OTHER;
  // @ts-expect-error: no such variable
  c.get("other");
  // @ts-expect-error: the wrong type
  c.set("user", 1);
  // @ts-expect-error: c.var is for reading
  c.var.user = { name: "" };
  return c.text("");
});
app.get("/*", serveStatic({ root: "." })).get("/a", (c: Context) => c.text(""));
app.onError((error, c) => c.text(error.message + c.env.TOKEN)).notFound((c) => c.json(c.var.user));
app.route("/sub", new Router<{ Variables: { n: number } }>()).mount("/old", new Router().fetch);
app.request("/", {}, { TOKEN: "t" });

// @ts-expect-error: this router has not declared the binding that the middleware needs
new Router<{ Bindings: { OTHER: string } }>().use(signIn);
// @ts-expect-error: this router has declared the variable with another type
new Router<{ Variables: { user: number } }>().use(signIn);
// @ts-expect-error: no such option value
new Router({ trailingSlash: "add" });

// An app that declares nothing may use anything.
new Router().get("/", (c) => (c.set("n", 1), c.text(c.env.ANY + c.get("n") + c.var.n)));
new Router().use(signIn);
cors({ origin: (origin, c: Context<App>) => origin === c.env.TOKEN });

// A helper may take the type of `request`'s env, and read a binding from it.
export const tokenOf = (env: NonNullable<Parameters<typeof app.request>[2]>): string | undefined =>
  env.TOKEN;
