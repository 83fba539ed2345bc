/**
 * Under `@cloudflare/vite-plugin`, the assets binding is Vite's dev server. It answers HEAD with a
 * source file's headers, but GET with a module that it compiles from that file. Which module
 * depends on the query, as in "/data.json?import", and on whether a stylesheet is linked or
 * imported.
 */
import { searchOf } from "../../url/query.ts";
import { type BindingClient, discardBody } from "./binding_client.ts";
import { bytesInRange } from "./file_body.ts";
import type { FileVersion, StoredFile } from "./store.ts";

/** The request headers that tell Vite how the browser will use a file. */
const FORWARDED_HEADERS = ["accept", "sec-fetch-dest"];

/** Cloudflare's own binding has a strong ETag for every file. Vite's are weak or missing. */
export function mayBeDevServer({ status, headers }: Response): boolean {
  return status === 200 && !headers.get("etag")?.startsWith('"');
}

/**
 * The module that `request` asks for, or `undefined` if Vite sends the file at `path` unchanged.
 */
export async function compiledModule(
  client: BindingClient,
  path: string,
  head: Response,
  request: Request,
): Promise<StoredFile | undefined> {
  const forwarded = [...request.headers].filter(([name]) => FORWARDED_HEADERS.includes(name));
  const response = await client.fetch("GET", path + searchOf(request.url), new Headers(forwarded));
  const etag = response.headers.get("etag");
  const type = response.headers.get("content-type");
  if (response.status !== 200 || !etag || !type || etag === head.headers.get("etag")) {
    discardBody(response);
    return undefined;
  }
  const bytes = new Uint8Array(await response.arrayBuffer());
  const version: FileVersion = {
    etag,
    modified: undefined,
    size: bytes.length,
    read: (range) => bytesInRange(bytes, range),
  };
  // As a header, the type beats the one that the extension suggests.
  return { headers: [["content-type", type]], open: () => version };
}
