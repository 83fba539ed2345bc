// The route tables, and the requests that are sent to them.
import { githubRoutes } from "../../tests/support/github.ts";
import { Random } from "../../tests/support/random.ts";

const SMALL = [
  "GET /",
  "GET /status",
  "GET /user",
  "GET /user/comments",
  "GET /user/lookup/username/:username",
  "GET /user/lookup/email/:address",
  "GET /events/:id",
  "GET /events/:id/comments",
  "POST /events/:id/comments",
  "DELETE /events/:id/comments/:comment",
  "GET /maps/:location/events",
  "GET /very/deeply/nested/route/hello/there",
];

/**
 * GitHub's routes, in a form that every peer accepts. Params are written `:name`, which rules out
 * `{base}...{head}`. Each position has one param name, as Elysia requires. Literals come before
 * params, because Hono takes the first route that matches.
 */
function github() {
  const names = new Map();
  const lines = githubRoutes().filter(({ pattern }) => !pattern.includes("...")).map((route) => {
    const pattern = route.pattern.replace(/\{(.*?)\}/g, (_, name, at) => {
      const position = route.pattern.slice(0, at).replace(/\{.*?\}/g, ":");
      if (!names.has(position)) names.set(position, name.replace("-", "_"));
      return `:${names.get(position)}`;
    });
    return `${route.method} ${pattern}`;
  });
  const key = (line) => line.replaceAll(":", "~");
  return lines.sort((a, b) => key(a) < key(b) ? -1 : 1);
}

const areas = (count) => Array.from({ length: count }, (_, i) => `GET /area${i}/:id`);

const TABLES = {
  areas500: () => areas(500),
  areas5000: () => areas(5000),
  small: () => SMALL,
  github,
  tenfold: () =>
    github().flatMap((line) =>
      Array.from({ length: 10 }, (_, i) => line.replace(" ", ` /v${i}`).replace(/\/$/, ""))
    ),
};

export function routesOf(table) {
  // A JSON round trip makes names and patterns flat strings, as literals in source would be.
  return JSON.parse(JSON.stringify(
    TABLES[table]().map((line, id) => {
      const [method, pattern] = line.split(" ");
      return { id, method, pattern, names: pattern.match(/(?<=:)\w+/g) ?? [] };
    }),
  ));
}

/** Shuffled requests to every route, each with its own param values and the answer it should get. */
export function requestsOf(routes, count = Math.max(routes.length, 5000)) {
  const random = new Random(1);
  const requests = Array.from({ length: count }, (_, i) => {
    const { id, method, pattern } = routes[i % routes.length];
    let answer = `r${id}`;
    const path = pattern.replace(/:\w+/g, () => {
      const value = random.list(3, 12, () => random.below(36).toString(36)).join("") + i % 10;
      answer += value;
      return value;
    });
    return { method, path, answer };
  });
  return JSON.parse(JSON.stringify(random.shuffle(requests)));
}
