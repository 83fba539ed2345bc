// GitHub's routes, in the apps that are also measured without a socket.
import { APPS, createElysia, textOf } from "../jobs/apps.mjs";
import { routesOf } from "../jobs/tables.mjs";

function bunRoutes(table) {
  const routes = {};
  for (const route of table) {
    const text = textOf(route);
    routes[route.pattern] ??= {};
    routes[route.pattern][route.method] = ({ params }) => new Response(text(params));
  }
  return routes;
}

export default async function ({ contender, runtime }) {
  const table = routesOf("github");
  if (runtime === "bun" && contender === "bare") {
    return { listen: (options) => Bun.serve({ ...options, routes: bunRoutes(table) }) };
  }
  if (runtime === "bun" && contender === "Elysia") {
    const app = (await createElysia())(table, {});
    return { listen: (options) => app.listen(options) };
  }
  return { fetch: (await APPS[contender]())(table, {}) };
}
