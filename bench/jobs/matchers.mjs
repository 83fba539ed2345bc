// Each lookup contender takes routes, and returns a function that finds one and reads its params.
// `read(route, params, values)` does the reading; with `values`, the params are indexes into it.
import { loadWayfork } from "./wayfork.mjs";

const hono = (load) => async (routes, read) => {
  const router = new (await load())();
  for (const route of routes) router.add(route.method, route.pattern, route);
  return (method, path) => {
    const [matches, values] = router.match(method, path);
    const [route, params] = matches[0];
    return read(route, params, values);
  };
};

async function rou3(routes) {
  const { addRoute, createRouter } = await import("rou3");
  const router = createRouter();
  for (const route of routes) addRoute(router, route.method, route.pattern, route);
  return router;
}

export const MATCHERS = {
  async wayfork(routes, read) {
    const tree = new (await loadWayfork()).RouteTree();
    for (const route of routes) tree.add(route.method, route.pattern, route);
    return (method, path) => {
      const match = tree.find(method, path);
      return read(match.value, match.params);
    };
  },
  async memoirist(routes, read) {
    const router = new (await import("memoirist")).Memoirist();
    for (const route of routes) router.add(route.method, route.pattern, route);
    return (method, path) => {
      const match = router.find(method, path);
      return read(match.store, match.params);
    };
  },
  async "find-my-way"(routes, read) {
    const router = (await import("find-my-way")).default();
    for (const route of routes) router.on(route.method, route.pattern, () => {}, route);
    return (method, path) => {
      const match = router.find(method, path);
      return read(match.store, match.params);
    };
  },
  async rou3(routes, read) {
    const [router, { findRoute }] = [await rou3(routes), await import("rou3")];
    return (method, path) => {
      const match = findRoute(router, method, path);
      return read(match.data, match.params);
    };
  },
  async "rou3 compiled"(routes, read) {
    const find = (await import("rou3/compiler")).compileRouter(await rou3(routes));
    return (method, path) => {
      const match = find(method, path);
      return read(match.data, match.params);
    };
  },
  "Hono RegExpRouter": hono(async () => (await import("hono/router/reg-exp-router")).RegExpRouter),
  "Hono TrieRouter": hono(async () => (await import("hono/router/trie-router")).TrieRouter),
  "Hono PatternRouter": hono(async () =>
    (await import("hono/router/pattern-router")).PatternRouter
  ),
  "Hono LinearRouter": hono(async () => (await import("hono/router/linear-router")).LinearRouter),
};
