import { addToList } from "../../context/headers.ts";
import type { Context } from "../../context/types.ts";
import { setDefaultHeader } from "../../router/addon_api.ts";
import { alreadyEncodedInit } from "../../runtime/encodings.ts";
import type { ResponseBody } from "../../runtime/responses.ts";
import { parseRange, precondition, rangeApplies, type Validators } from "./conditions.ts";
import type { Coding } from "./precompressed.ts";
import type { StoredFile } from "./store.ts";

/** By lower-case name. */
export type FileHeaders = Record<string, string>;

/**
 * Answers a GET or HEAD with `found`, or with the part or status that its headers ask for.
 *
 * `extra` has the file's type. Its other headers go with the file and with a 304, and validators
 * among them replace the file's own. `coding` is given if `Accept-Encoding` chose the file.
 */
export async function sendFile(
  c: Context,
  found: StoredFile,
  extra: FileHeaders,
  coding?: Coding,
): Promise<Response> {
  const { method, headers: sent } = c.req.raw;
  const { "content-type": type, etag, "last-modified": date, ...others } = extra;
  const file = found.tagged && !etag ? await found.tagged() : found;
  if (!file) return c.notFound();

  const validators = validatorsOf(file, etag, date, coding);
  const headers: FileHeaders = {};
  if (validators.etag) headers["etag"] = validators.etag;
  const lastModified = date || dateToSend(file);
  if (lastModified) headers["last-modified"] = lastModified;
  if (coding) headers["vary"] = addToList(others["vary"] ?? null, "Accept-Encoding");

  const status = precondition(sent, validators);
  if (status === 412) return c.body(null, 412, headers);
  if (status === 304) return respond(c, null, 304, { ...others, ...headers }, type!);

  headers["accept-ranges"] = "bytes";
  const ranged = method === "GET" && rangeApplies(sent, validators);
  const size = file.size ?? (ranged ? await measure(file) : undefined);
  const range = ranged ? parseRange(sent.get("range")!, size!) : undefined;
  if (range === "unsatisfiable") {
    return c.body(null, 416, { ...headers, "content-range": `bytes */${size}` });
  }

  headers["content-type"] = type!;
  headers["x-content-type-options"] = "nosniff";
  if (isCompressed(coding)) headers["content-encoding"] = coding;
  if (range) headers["content-range"] = `bytes ${range.start}-${range.end}/${size}`;
  const length = range ? range.end + 1 - range.start : size;
  if (length !== undefined) headers["content-length"] = `${length}`;
  const body = method === "HEAD" ? null : await file.read(range);
  return respond(c, body, range ? 206 : 200, { ...others, ...headers }, type!);
}

function isCompressed(coding: Coding | undefined): coding is Exclude<Coding, "identity"> {
  return coding !== undefined && coding !== "identity";
}

/** The file's validators, or else the `etag` and `date` that the app gives. */
function validatorsOf(
  file: StoredFile,
  etag: string | undefined,
  date: string | undefined,
  coding: Coding | undefined,
): Validators {
  const tag = etag || file.etag;
  return {
    // The app's tag is one for all codings, so the coding goes inside its quotes.
    etag: isCompressed(coding) ? tag?.replace(/"?$/, `-${coding}$&`) : tag,
    modified: date ? Date.parse(date) : file.modified,
    changed: date ? undefined : file.changed,
    isDateShared: coding !== undefined,
  };
}

/** A browser keeps a file unasked for a tenth of its age, which is years for a build's fixed date. */
function dateToSend({ modified, hasFixedDate }: StoredFile): string | undefined {
  return modified === undefined || hasFixedDate ? undefined : new Date(modified).toUTCString();
}

/** Makes the response that is, or stands for, a file of this `type`. */
function respond(
  c: Context,
  body: ResponseBody,
  status: number,
  headers: FileHeaders,
  type: string,
): Response {
  // A page names the other files of its release, so a browser has to ask for it each time.
  if (isPageType(type)) setDefaultHeader(c, "cache-control", "no-cache");
  const response = c.body(body, status, headers);
  // Only the response shows a coding that was set with `c.header()` too.
  const init = alreadyEncodedInit(response);
  return init ? c.body(body, { status, ...init }, headers) : response;
}

function isPageType(type: string): boolean {
  return /^(text\/html|application\/xhtml\+xml)\b/i.test(type);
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
