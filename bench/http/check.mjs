import { Buffer } from "node:buffer";
import { request as httpRequest } from "node:http";
import { buffer } from "node:stream/consumers";

const MOST_CHECKED = 300;

/** Throws unless the server at `origin` answers `traffic` correctly. */
export async function check(name, job, origin, { load, probes = [] }) {
  // Only Bun can route without a framework. Elsewhere the bare server does no routing, so only its
  // statuses are checked.
  const routesNothing = job.contender === "bare" && job.work === "github" &&
    job.runtime !== "bun";
  for (const request of [...load.slice(0, MOST_CHECKED), ...probes]) {
    const response = await send(origin, request);
    const fault = await faultOf(response, routesNothing ? { statuses: request.statuses } : request);
    if (fault) throw new Error(`${name} answers ${request.method} ${request.path} with ${fault}`);
  }
}

/** Node's `fetch` would replace the `Host` header. */
function send(origin, { method, path, headers, body }) {
  return new Promise((done, fail) => {
    httpRequest(origin + path, { method, headers }, done).on("error", fail).end(body);
  });
}

async function faultOf(response, { statuses, answer, allowOrigin }) {
  const bytes = await buffer(response);
  const allowed = response.headers["access-control-allow-origin"] ?? null;
  if (!statuses.includes(response.statusCode)) return `the status ${response.statusCode}`;
  if (answer !== undefined && !bytes.equals(Buffer.from(answer))) {
    return `the body "${bytes.subarray(0, 200)}"`;
  }
  if (allowOrigin !== undefined && allowed !== allowOrigin) return `the allowed origin ${allowed}`;
  return undefined;
}
