// The product's hosts: links to them, and which names a shop may take.
import { type Context, urlFor } from "wayfork/hono";

/** The product's own domain. In development, `localhost` stands in for it. */
export const DOMAIN = "example.com";

/** Subdomains that no shop gets. Add to these when you add a site to main.ts. */
const RESERVED = ["admin", "api", "www"];

const LOCAL_ADDRESSES = ["127.0.0.1", "0.0.0.0", "[::1]"];

/** Links stay on localhost during development. */
function baseDomain(c: Context): typeof DOMAIN | "localhost" {
  const isLocal = /(^|\.)localhost$/.test(c.req.host) || LOCAL_ADDRESSES.includes(c.req.host);
  return isLocal ? "localhost" : DOMAIN;
}

export const homeUrl = (c: Context): string => urlFor(c, `${baseDomain(c)}/`);
export const apiUrl = (c: Context): string => urlFor(c, `api.${baseDomain(c)}/shops`);
export const adminUrl = (c: Context): string => urlFor(c, `admin.${baseDomain(c)}/`);
export const shopUrl = (c: Context, tenant: string): string =>
  urlFor(c, `{tenant}.${baseDomain(c)}/`, { tenant });

/** Why a shop cannot have this subdomain, if it cannot. */
export function subdomainProblem(subdomain: string): string | undefined {
  if (subdomain.length > 63 || !/^[a-z\d]+(-[a-z\d]+)*$/.test(subdomain)) {
    return "A subdomain has 1 to 63 lower-case letters, digits and single hyphens between them.";
  }
  return RESERVED.includes(subdomain) ? `The subdomain ${subdomain} is reserved.` : undefined;
}

/** Two labels or more. The last starts with a letter, which rules out an IP address. */
const DOMAIN_NAME = /^(?=.{1,253}$)((?!-)[a-z\d-]{1,63}(?<!-)\.)+[a-z][a-z\d-]{0,61}[a-z\d]$/;

/**
 * Returns `text` as `c.req.host` will spell it, in lower case and Punycode, or `undefined` if it is
 * not just a domain name.
 */
export function parseDomain(text: string): string | undefined {
  if (/[\s/\\:@?#]/.test(text)) return undefined;
  const host = URL.parse(`http://${text}`)?.hostname.replace(/\.$/, "");
  return host && DOMAIN_NAME.test(host) ? host : undefined;
}

/** A name such as `www.oak.localhost` is not ours, so that you can try a customer's domain. */
export function isOurDomain(host: string): boolean {
  return host === DOMAIN || host.endsWith(`.${DOMAIN}`) || /^[^.]+\.localhost$/.test(host);
}
