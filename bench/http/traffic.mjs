// For each kind of work: the `load` to send, and the `probes`, which are checked but not timed. A
// request lists its valid `statuses`, and may specify the `answer` and `allowOrigin` that it must
// get.
import { randomBytes } from "node:crypto";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { USER } from "../jobs/bodies.mjs";
import { ORIGINS, RESOURCES } from "../served/app/domain.mjs";
import { TENANT_COUNT } from "../served/sites/product.mjs";
import { runJob } from "../turns.mjs";

const JSON_TYPE = { "content-type": "application/json" };
const origin = ORIGINS.at(-1);
const LOGGED_IN = { origin, authorization: "Bearer 3f9a1c7e5b2d4086" };

export function appGet(i) {
  const resource = RESOURCES[i % RESOURCES.length];
  const id = `${1000 + i * 7}`;
  const view = ["full", "short", "history", "links", "raw"][i % 5];
  return {
    method: "GET",
    path: `/api/${resource}/${id}?view=${view}`,
    headers: LOGGED_IN,
    statuses: [200],
    answer: JSON.stringify({ resource, id, view, by: "ada" }),
    allowOrigin: origin,
  };
}

function appPost(i) {
  const resource = RESOURCES[i % RESOURCES.length];
  const name = `${USER.name} ${i}`;
  return {
    method: "POST",
    path: `/api/${resource}`,
    headers: { ...LOGGED_IN, ...JSON_TYPE },
    body: JSON.stringify({ ...USER, name }),
    statuses: [201],
    answer: JSON.stringify({ resource, name, by: "ada" }),
    allowOrigin: origin,
  };
}

function appProbes() {
  const [get, post] = [appGet(0), appPost(0)];
  const refused = (request, statuses) => ({ ...request, statuses, answer: undefined });
  const badBodies = [{ name: "" }, { email: "ada" }, { tags: [1] }, { age: -1 }, { age: 1.5 }]
    .map((fault) => JSON.stringify({ ...USER, ...fault }));
  return [
    refused({ ...get, headers: { origin } }, [401]),
    refused({ ...get, headers: { origin, authorization: "Bearer expired" } }, [401]),
    refused({ ...post, headers: { origin, ...JSON_TYPE } }, [401]),
    ...[...badBodies, "{"].map((body) => refused({ ...post, body }, [400, 422])),
    { ...get, headers: { ...LOGGED_IN, origin: "https://other.example.com" }, allowOrigin: null },
    {
      method: "OPTIONS",
      path: post.path,
      headers: { origin, "access-control-request-method": "POST" },
      statuses: [204],
      allowOrigin: origin,
    },
  ];
}

/** Of every ten requests, six go to a tenant's subdomain, and one each to the other kinds of host. */
function siteGet(i) {
  const [shop, id] = [`shop${i * 7 % TENANT_COUNT}`, `${1000 + i}`];
  const get = (Host, path, answer, headers) => (
    { method: "GET", path, headers: { Host, ...headers }, statuses: [200], answer }
  );
  const others = [
    get("example.com", "/pricing", "Pricing"),
    get("api.example.com", `/v1/orders/${id}`, JSON.stringify({ id })),
    get("admin.example.com", `/tenants/${shop}`, `Manage ${shop}`, {
      authorization: "Bearer staff",
    }),
    get(`www.${shop}.test`, "/cart", `Cart of ${shop}`),
  ];
  return others[i % 10] ?? get(`${shop}.example.com`, `/p/${id}`, JSON.stringify({ shop, id }));
}

function siteProbes() {
  const probe = (Host, path, status) => ({
    method: "GET",
    path,
    headers: { Host },
    statuses: [status],
  });
  return [
    probe("admin.example.com", "/tenants/shop1", 401),
    probe("api.example.com", "/cart", 404),
    probe("unknown.test", "/cart", 404),
    probe("unknown.test", "/health", 200),
    probe("shop1.localhost:8787", "/cart", 200),
  ];
}

function contentsOf(file, size) {
  const rule = ".card > a { color: #0b6bcb; margin: 0 auto }\n";
  // Random bytes stand in for a PNG, because neither can be compressed.
  return file.endsWith(".css") ? "".padEnd(size, rule) : randomBytes(size);
}

export const TRAFFIC = {
  app({ method }) {
    const requestAt = method === "GET" ? appGet : appPost;
    return { load: Array.from({ length: 120 }, (_, i) => requestAt(i)), probes: appProbes() };
  },
  sites: () => ({
    load: Array.from({ length: TENANT_COUNT }, (_, i) => siteGet(i)),
    probes: siteProbes(),
  }),
  echo() {
    const body = JSON.stringify(USER);
    const request = { method: "POST", path: "/users", headers: JSON_TYPE, body };
    return { load: [{ ...request, statuses: [201], answer: body }] };
  },
  github() {
    const requests = runJob("bun", { kind: "requests" });
    return { load: requests.map((request) => ({ ...request, statuses: [200] })) };
  },
  files({ root, file, size }) {
    const answer = contentsOf(file, size);
    mkdirSync(root, { recursive: true });
    writeFileSync(join(root, file), answer);
    return { load: [{ method: "GET", path: `/${file}`, statuses: [200], answer }] };
  },
};
