import type { Pattern } from "../../pattern/pattern.ts";
import { routerWith } from "../../router/addon_api.ts";
import type { Router } from "../../router/router.ts";
import { likeHono } from "../adapters/like_hono.ts";
import { type FinalSlash, type HonoApp, type HonoCall, readHonoApp } from "./hono_app.ts";
import { parseHonoPattern, variantsUnderPrefix } from "./hono_pattern.ts";
import { type ParsedCall, partsOf, withEntries } from "./roles.ts";
import { checkRouteOrder } from "./route_order.ts";

/**
 * Returns a router with the routes and middleware that a Hono app has now. Pass it to `route`. The
 * app can be built on Hono's class, as `OpenAPIHono` and chanfana are.
 *
 * Its functions run in the same order as on Hono, but get Wayfork's `c`, so they see the variables
 * of outer middleware and the params of the host. It throws if it cannot keep Hono's answers.
 *
 * @example
 * ```ts
 * import { Hono } from "hono";
 * import { asRouter, Router } from "wayfork";
 *
 * const api = new Hono().get("/pets", (c) => c.text(`Pets of ${c.req.param("tenant")}`));
 *
 * const app = new Router();
 * app.domain("{tenant}.example.com").route("/v1", asRouter(api));
 *
 * const response = await app.request("http://acme.example.com/v1/pets");
 * await response.text(); // => "Pets of acme"
 * ```
 */
export function asRouter(app: HonoApp): Router {
  const { calls, finalSlash } = readHonoApp(app);
  const parts = partsOf(calls.map((call) => parse(call, finalSlash)));
  checkRouteOrder(parts);
  return routerWith(
    likeHono,
    parts.map((part) => ({
      kind: part.kind,
      methods: [part.method],
      pattern: part.pattern,
      handlers: part.handlers,
      fromHono: { variantsOf: (whole: Pattern) => variantsUnderPrefix(part, whole) },
    })),
  );
}

function parse(call: HonoCall, finalSlash: FinalSlash): ParsedCall {
  try {
    return withEntries({ ...call, ...parseHonoPattern(call.path, finalSlash) });
  } catch (cause) {
    const { message } = cause as Error;
    throw new SyntaxError(
      `Cannot convert "${call.method} ${call.path}" of this Hono app: ${message}, ` +
        "or add the app with mount()",
      { cause },
    );
  }
}
