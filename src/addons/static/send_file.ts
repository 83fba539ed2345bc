import type { Context } from "../../context/types.ts";
import { ALREADY_ENCODED } from "../../runtime/encodings.ts";
import { parseRange, precondition, rangeApplies, type Validators } from "./conditions.ts";
import { contentTypeOf } from "./content_type.ts";
import type { StoredFile } from "./store.ts";

/**
 * Answers a GET or HEAD with `file`, or with the part or status that its headers ask for. The
 * `extra` headers, by lower-case name, go with the file and with a 304. Validators among them
 * replace the file's own.
 */
export async function sendFile(
  c: Context,
  name: string,
  found: StoredFile,
  extra: Record<string, string>,
): Promise<Response> {
  const { method, headers: sent } = c.req.raw;
  const { "content-type": type, etag, "last-modified": date, ...others } = extra;
  const file = found.tagged && !etag ? await found.tagged() : found;
  if (!file) return c.notFound();

  const validators: Validators = {
    etag: etag || file.etag,
    modified: date ? Date.parse(date) : file.modified,
    changed: date ? undefined : file.changed,
  };
  const headers: Record<string, string> = {};
  if (validators.etag) headers["etag"] = validators.etag;
  if (validators.modified !== undefined) {
    headers["last-modified"] = date || new Date(validators.modified).toUTCString();
  }
  const status = precondition(sent, validators);
  if (status) return c.body(null, status, status === 304 ? { ...others, ...headers } : headers);

  headers["accept-ranges"] = "bytes";
  const ranged = method === "GET" && rangeApplies(sent, validators);
  const size = file.size ?? (ranged ? await measure(file) : undefined);
  const range = ranged ? parseRange(sent.get("range")!, size!) : undefined;
  if (range === "unsatisfiable") {
    return c.body(null, 416, { ...headers, "content-range": `bytes */${size}` });
  }

  headers["content-type"] = type ?? contentTypeOf(name) ?? file.type ?? "application/octet-stream";
  headers["x-content-type-options"] = "nosniff";
  if (range) headers["content-range"] = `bytes ${range.start}-${range.end}/${size}`;
  if (size !== undefined) {
    headers["content-length"] = `${range ? range.end + 1 - range.start : size}`;
  }
  const body = method === "HEAD" ? null : await file.read(range);
  const init = { status: range ? 206 : 200 };
  const all = { ...others, ...headers };
  const response = c.body(body, init.status, all);
  // A coding from the option or from `c.header()` is one that the file's bytes have already.
  const isEncoded = response.headers.has("content-encoding");
  return isEncoded ? c.body(body, { ...init, ...ALREADY_ENCODED }, all) : response;
}

/** Counts the bytes of a file whose store does not tell its size, without keeping them. */
async function measure(file: StoredFile): Promise<number> {
  const reader = new Response(await file.read()).body!.getReader();
  let size = 0;
  while (true) {
    const { done, value } = await reader.read();
    if (done) return size;
    size += value.length;
  }
}
