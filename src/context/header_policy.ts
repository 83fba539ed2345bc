/**
 * Headers that an add-on provides for a response, but that the app can overrule at any later point.
 * A policy travels with its response, so it also holds in a router that has called another router.
 */

/** The add-on's side. The `Responder` decides when each method is called. */
export interface HeaderPolicy {
  /** Runs after all middleware and hooks. `isDeleted` tells if the app has deleted a header. */
  addDefaults(headers: Headers, isDeleted: (name: string) => boolean): void;
  /** Undoes `addDefaults`, so that an outer router's middleware and hooks get their turn first. */
  removeDefaults(headers: Headers): void;
  /** Runs when a helper such as `c.html` makes a response with another body. */
  removeValidators(headers: Headers): void;
}

/** The policies of the responses that routers have returned. Most apps never make this map. */
let policies: WeakMap<Response, HeaderPolicy> | undefined;

/** Completes a response that is about to be returned, and remembers its policy. */
export function applyPolicy(
  policy: HeaderPolicy,
  response: Response,
  isDeleted: (name: string) => boolean,
): void {
  policy.addDefaults(response.headers, isDeleted);
  policies ??= new WeakMap();
  policies.set(response, policy);
}

/** If `applyPolicy` has completed `response`, undoes that and returns the policy. */
export function takeOverPolicy(response: Response): HeaderPolicy | undefined {
  const policy = policies?.get(response);
  policy?.removeDefaults(response.headers);
  return policy;
}
