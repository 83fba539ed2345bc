import { Buffer } from "node:buffer";

const MOST_CHECKED = 300;

/** Throws unless the server at `origin` answers `traffic` rightly. */
export async function check(name, job, origin, { load, probes = [] }) {
  // Only Bun routes without a framework, so elsewhere the limit's answers are not a router's.
  const routesNothing = job.contender === "bare" && job.work === "github" &&
    job.runtime !== "bun";
  for (const request of [...load.slice(0, MOST_CHECKED), ...probes]) {
    const { method, path, headers, body } = request;
    const response = await fetch(origin + path, { method, headers, body });
    const fault = await faultOf(response, routesNothing ? { statuses: request.statuses } : request);
    if (fault) throw new Error(`${name} answers ${method} ${path} with ${fault}`);
  }
}

async function faultOf(response, { statuses, answer, allowOrigin }) {
  const bytes = Buffer.from(await response.arrayBuffer());
  const allowed = response.headers.get("access-control-allow-origin");
  if (!statuses.includes(response.status)) return `the status ${response.status}`;
  if (answer !== undefined && !bytes.equals(Buffer.from(answer))) {
    return `the body "${bytes.subarray(0, 200)}"`;
  }
  if (allowOrigin !== undefined && allowed !== allowOrigin) return `the allowed origin ${allowed}`;
  return undefined;
}
