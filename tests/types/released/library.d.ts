// deno-lint-ignore-file
// Emitted against Wayfork 0.3.0, as a library would have published it. Do not update it.
import * as main from "wayfork";
import { type Context, type Env, Router } from "wayfork/hono";
export declare const app: import("wayfork/internal/hono/memory").Chain<
  & Router<{
    Bindings: any;
    Variables: {
      n: number;
    } & {
      user: string;
    };
    Settable:
      & {
        n: number;
      }
      & Omit<
        {
          n: number;
        } & {
          user: string;
        },
        "n"
      >;
  }, "">
  & Router<{
    Variables: {
      n: number;
    };
  }, "">,
  import("wayfork/internal/hono/memory").Route<
    "get",
    "/:id",
    unknown,
    import("hono").TypedResponse<
      {
        user: string;
      },
      200,
      "json"
    >
  >,
  "",
  "/:id"
>;
export declare const admin: import("wayfork/internal/hono/memory").Chain<
  import("wayfork/hono").Scope<Env, "//admin">,
  never,
  "/admin",
  ""
>;
export declare const site: import("wayfork/internal/hono/memory").Chain<
  import("wayfork/hono").Scope<Env, "/{tenant}.test">,
  never,
  "",
  ""
>;
export declare const mainApp: import("wayfork/internal/router/signatures").Extended<
  main.Router<Env, "">,
  Env,
  "",
  [
    main.MiddlewareHandler<{
      Variables: {
        user: string;
      };
    }>,
    unknown,
    unknown,
    unknown,
    unknown,
    unknown,
  ]
>;
export declare const mainAdmin: import("wayfork/internal/router/signatures").Extended<
  main.Scope<Env, "//:org">,
  Env,
  "//:org",
  [
    main.MiddlewareHandler<{
      Variables: {
        user: string;
      };
    }>,
    unknown,
    unknown,
    unknown,
    unknown,
    unknown,
  ]
>;
export declare const { get, hook }: Router<Env, "">;
export declare const { post }: main.Router<Env, "">;
export declare const guarded: <E extends Env>(
  app: Router<E>,
) => import("wayfork/internal/hono/memory").Chain<
  Router<
    import("wayfork/internal/hono/scope").EnvAfter<E, [
      import("hono").MiddlewareHandler<
        {
          Variables: {
            db: string[];
          };
        },
        string,
        {},
        Response
      >,
      unknown,
      unknown,
      unknown,
      unknown,
      unknown,
    ]>,
    ""
  > & Router<E, "">,
  never,
  "",
  never
>;
export declare const under: <E extends Env, P extends string>(
  app: main.Router<E>,
  prefix: P,
) => main.Scope<
  E,
  NoInfer<
    string extends "" | import("wayfork/internal/router/signatures").PrefixPath<P>
      ? "" | (import("wayfork/internal/router/signatures").PrefixPath<P> & string)
      : `/${import("wayfork/internal/router/signatures").PrefixPath<P>}`
  >
>;
export declare const requestOf: (
  c: Context,
) =>
  & import("wayfork/internal/context/types").ContextRequest<
    import("wayfork/internal/pattern/param_types").AnyParams,
    unknown
  >
  & import("wayfork/internal/hono/context").HonoRequestMembers;
export declare const addTo: (
  scope?: import("wayfork/internal/hono/memory").Chain<
    import("wayfork/hono").Scope<Env, "//admin">,
    never,
    "/admin",
    ""
  >,
) => import("wayfork/internal/hono/memory").Chain<
  import("wayfork/hono").Scope<Env, "//admin">,
  never,
  "/admin",
  ""
>;
