/** The address of a request's peer, which each runtime reports in its own way. */
import { IS_WORKER } from "./identity.ts";
import { recordOf } from "./request_record.ts";

/** The second argument of `fetch` on Deno, on Bun, and under `@hono/node-server`. */
interface ServerEnv {
  remoteAddr?: { hostname?: string };
  requestIP?(request: Request): { address: string } | null;
  incoming?: { socket?: { remoteAddress?: string } };
}

/** The peer's address in the runtime's own format. */
export function peerOf(request: Request, env: unknown): string | undefined {
  const record = recordOf(request);
  return record.peer ??= ask(record.original, env as ServerEnv | undefined);
}

function ask(request: Request, env: ServerEnv | undefined): string | undefined {
  // Cloudflare sets this header. On any other runtime, a client could forge it.
  if (IS_WORKER) {
    return request.headers.get("cf-connecting-ip") ?? undefined;
  }
  try {
    return env?.requestIP?.(request)?.address ?? env?.remoteAddr?.hostname ??
      env?.incoming?.socket?.remoteAddress;
  } catch {
    // The request is over.
    return undefined;
  }
}
