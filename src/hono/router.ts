import type { Env } from "../context/types.ts";
import type { RouterOptions } from "../router/options.ts";
import { Router as CoreRouter } from "../router/router.ts";
import type { GroupPath } from "../router/signatures.ts";
import type { Memory, Recalls } from "./memory.ts";
import type { Child, Scope } from "./scope.ts";

/** The main entry's router, with the types of this entry's {@linkcode Scope}. */
export interface Router<E extends Env = Env, Base extends string = "">
  extends Scope<E, Base>, Omit<CoreRouter<E, Base>, keyof Scope | "basePath"> {
  /** Makes a group at `prefix` that can also be used as the whole router, as in Hono. */
  basePath<Self extends Memory, P extends string>(
    this: Recalls<Self>,
    prefix: P,
  ): Child<Self, Router<E, GroupPath<Base, P>>, P>;
}

/** The type of the class. */
export interface RouterClass {
  /** Makes an empty router. An unknown option or value throws. */
  new <E extends Env = Env, Base extends string = "">(options?: RouterOptions): Router<E, Base>;
  readonly prototype: Router;
}

/** The same class as the main entry's. */
export const Router: RouterClass = CoreRouter as unknown as RouterClass;
