/** Sends requests to a Workers assets binding. */
import type { AssetsBinding } from "../../runtime/assets.ts";

/** What is used of `c.req`. A Hono context has no `host`. */
export interface ClientRequest {
  readonly raw: Request;
  readonly path: string;
  readonly host?: string;
}

/** Every development server accepts this host. */
const LOCAL_ORIGIN = "https://localhost";

/** The statuses, besides a redirect, which say that there is no such file. */
const ABSENT = [404, 410, 414];

/** Calls the binding for one client's request, under that request's host. */
export class BindingClient {
  readonly binding: AssetsBinding;
  #origin: string;

  constructor(binding: AssetsBinding, request: ClientRequest) {
    this.binding = binding;
    this.#origin = originOf(request);
  }

  /** Throws if the binding answers with an error other than "not found". */
  async fetch(method: string, target: string, headers?: Headers): Promise<Response> {
    const init: RequestInit = { method, headers, redirect: "manual" };
    const response = await this.binding.fetch(this.#origin + target, init);
    const { status } = response;
    if (status < 400 || ABSENT.includes(status)) return response;
    discardBody(response);
    if (status !== 403 || this.#origin === LOCAL_ORIGIN) throw refused(target, status);
    // Vite's dev server refuses hosts that it does not know.
    this.#origin = LOCAL_ORIGIN;
    return this.fetch(method, target, headers);
  }
}

/** A rule in `_headers` can name a host, and is matched against the URL that the binding gets. */
function originOf({ host, raw }: ClientRequest): string {
  const name = host ?? /^https?:\/\/([^/:]*)/.exec(raw.url)?.[1] ?? "";
  const origin = `https://${name}`;
  // The client chose this text, so it must not be able to start the path or the query.
  return /^[\w.-]+$/.test(name) && URL.canParse(origin) ? origin : LOCAL_ORIGIN;
}

export function discardBody(response: Response): void {
  response.body?.cancel().catch(() => {});
}

export function refused(target: string, status: number): Error {
  return new Error(
    `Cannot serve files: the assets binding refused "${target}" with status ${status}`,
  );
}
