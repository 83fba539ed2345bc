/** Data about a request that nested routers share. */
import type { ExecutionContext } from "./request_lifetime.ts";

export interface RequestRecord {
  /**
   * The request that the server handed over. Deno and Bun can find the connection only from this
   * one.
   */
  readonly original: Request;
  /** For a copy that `mount` made. */
  readonly mount?: MountRecord;
  /** The peer's address. It is cached, as Deno and Bun forget it once they have answered. */
  peer?: string | undefined;
  /** The exchange of the outermost router that waits for its response, until it has answered. */
  outermost?: object | "answered";
  upgrade?: Upgrade;
}

/** What a mounted router cannot tell from the copy that it gets. */
export interface MountRecord {
  /** What the mounts have removed from the start of the path. */
  readonly path: string;
  /** The same with the prefix of a trusted proxy in front. `undefined` if there is none to use. */
  readonly prefix: string | undefined;
  /**
   * Whether the copy's path is `/` only because nothing was left of it, as for `/ui` under `/ui`.
   */
  readonly hasAddedSlash: boolean;
  /** Whether an outer router has the option `trustProxy`. */
  readonly trustsProxy: boolean;
}

/** A WebSocket upgrade that a handler has asked for. */
export interface Upgrade {
  /** Upgrades the connection, and returns the response to send. */
  complete(executionCtx: ExecutionContext): Response;
  /** What `complete` returned. */
  response?: Response;
  /** After `complete`, closes the socket or keeps it from opening. */
  cancel(): void;
}

const records = /* @__PURE__ */ new WeakMap<Request, RequestRecord>();

/** The record of the server's own request, which is `request` or the one that it is a copy of. */
export function findRecord(request: Request): RequestRecord | undefined {
  const own = records.get(request);
  return own && records.get(own.original);
}

/** As `findRecord`, but creates the record if there is none yet. */
export function recordOf(request: Request): RequestRecord {
  if (!records.has(request)) records.set(request, { original: request });
  return findRecord(request)!;
}

export function noteCopy(copy: Request, source: Request, mount: MountRecord): void {
  records.set(copy, { original: recordOf(source).original, mount });
}

/** The `mount` of this very request. */
export function mountOf(request: Request): MountRecord | undefined {
  return records.get(request)?.mount;
}
