import { addToList } from "../../context/headers.ts";
import type { Context } from "../../context/types.ts";
import { withHeaderPolicy } from "../../router/addon_api.ts";
import { alreadyEncodedInit } from "../../runtime/encodings.ts";
import type { ResponseBody } from "../../runtime/responses.ts";
import { CachePolicy } from "./cache_policy.ts";
import { parseRange, precondition, rangeApplies, type Validators } from "./conditions.ts";
import type { Coding } from "./precompressed.ts";
import type { ByteRange, FileVersion, StoredFile } from "./store.ts";

/** By lower-case name. */
export type FileHeaders = Record<string, string>;

/** How a file is to be sent. */
export interface Delivery {
  /** They include the file's type. Validators among them replace the file's own. */
  readonly headers: FileHeaders;
  /** Set if `Accept-Encoding` chose the file. */
  readonly coding?: Coding;
  /** Set if the file is the fallback page. */
  readonly fallbackStatus?: 200 | 404;
}

/** Answers a GET or HEAD with a file, or with the range or status that its headers ask for. */
export async function sendFile(
  c: Context,
  stored: StoredFile,
  delivery: Delivery,
): Promise<Response> {
  const needsTag = !delivery.headers["etag"] && delivery.fallbackStatus !== 404;
  const file = await stored.open(needsTag);
  if (!file) return c.notFound();
  try {
    return await sendVersion(c, file, delivery);
  } finally {
    file.close?.();
  }
}

async function sendVersion(c: Context, file: FileVersion, delivery: Delivery): Promise<Response> {
  const { method, headers: sent } = c.req.raw;
  const { coding } = delivery;
  const { "content-type": type, etag, "last-modified": date, ...others } = delivery.headers;
  const headers: FileHeaders = {};
  if (coding) headers["vary"] = addToList(others["vary"] ?? null, "Accept-Encoding");

  async function sendBody(status: number, range?: ByteRange): Promise<Response> {
    headers["content-type"] = type!;
    headers["x-content-type-options"] = "nosniff";
    if (isCompressed(coding)) headers["content-encoding"] = coding;
    const length = range ? range.end + 1 - range.start : file.size;
    if (length !== undefined) headers["content-length"] = `${length}`;
    const body = method === "HEAD" ? null : await file.read(range);
    return respond(c, body, status, { ...others, ...headers }, delivery);
  }

  // Conditions and ranges apply only where the answer would be a 200.
  if (delivery.fallbackStatus === 404) return sendBody(404);

  const validators = validatorsOf(file, etag, date, coding);
  if (validators.etag) headers["etag"] = validators.etag;
  const lastModified = date || dateToSend(file);
  if (lastModified) headers["last-modified"] = lastModified;

  const status = precondition(sent, validators);
  if (status === 412) return c.body(null, 412, headers);
  if (status === 304) return respond(c, null, 304, { ...others, ...headers }, delivery);

  headers["accept-ranges"] = "bytes";
  if (method !== "GET" || !rangeApplies(sent, validators)) return sendBody(200);
  const size = file.size ?? await file.measure!();
  const range = parseRange(sent.get("range")!, size);
  if (range === undefined) return sendBody(200);
  if (range === "unsatisfiable") {
    return c.body(null, 416, { ...headers, "content-range": `bytes */${size}` });
  }
  headers["content-range"] = `bytes ${range.start}-${range.end}/${size}`;
  return sendBody(206, range);
}

function isCompressed(coding: Coding | undefined): coding is Exclude<Coding, "identity"> {
  return coding !== undefined && coding !== "identity";
}

/** The `etag` and `date` from the app's options, or else the file's own validators. */
function validatorsOf(
  file: FileVersion,
  etag: string | undefined,
  date: string | undefined,
  coding: Coding | undefined,
): Validators {
  const tag = etag || file.etag;
  return {
    // The app has one tag for all codings, so the coding is added inside its quotes.
    etag: isCompressed(coding) ? tag?.replace(/"?$/, `-${coding}$&`) : tag,
    modified: date ? Date.parse(date) : file.modified,
    changed: date ? undefined : file.changed,
    isDateShared: coding !== undefined,
  };
}

/** With a build's fixed date, heuristic caching (RFC 9111, 4.2.2) could keep the file for years. */
function dateToSend({ modified, hasFixedDate }: FileVersion): string | undefined {
  return modified === undefined || hasFixedDate ? undefined : new Date(modified).toUTCString();
}

/** Makes a response that holds a file, or a 304 that stands for one. */
function respond(
  c: Context,
  body: ResponseBody,
  status: number,
  headers: FileHeaders,
  { fallbackStatus }: Delivery,
): Response {
  return withHeaderPolicy(c, new CachePolicy(headers, fallbackStatus !== undefined), () => {
    const response = c.body(body, status, headers);
    // A coding may also come from `c.header()`, which only the finished response shows.
    const init = alreadyEncodedInit(response);
    return init ? c.body(body, { status, ...init }, headers) : response;
  });
}
