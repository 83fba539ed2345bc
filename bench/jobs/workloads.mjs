// The workloads that are sampled on every runtime, including workerd. Each sets up a contender and
// returns two functions: `check()` throws for a wrong answer, and `run(from, to)` runs that range
// of the `count` operations.
import { APPS, PARSERS } from "./apps.mjs";
import { FORMS, USER } from "./bodies.mjs";
import { requestsOf, routesOf } from "./tables.mjs";

export function expect(actual, expected, subject) {
  if (actual !== expected) throw new Error(`wrong answer for ${subject}`);
}

export const toRequest = ({ method, path, headers }) =>
  new Request(`http://${headers?.host ?? "bench.test"}${path}`, { method, headers });

function headersOf({ variant, hosts, port = "" }, i) {
  if (hosts) return { host: `d${i % hosts}.bench.test${port}` };
  return variant === "api" ? { origin: "https://app.test", authorization: "Bearer t" } : undefined;
}

function prefixOf({ variant, misses, hosts }, i) {
  if (variant === "prefixes") return `/d${i % hosts}`;
  return variant === "middleware" ? "/api" : misses ? "/missing" : "";
}

/** A body can only be read once, so making the request is part of each contender's time. */
function poster(type, body) {
  const headers = { "content-type": type, "content-length": `${body.length}` };
  return () => new Request("http://bench.test/users", { method: "POST", headers, body });
}

/** Keeps the latest result alive, so that no engine can optimize the work away. */
function runnerOf(operation) {
  const kept = {};
  return async (from, to) => {
    for (let i = from; i < to; i++) {
      const result = operation(i);
      kept.result = result instanceof Promise ? await result : result;
    }
  };
}

export const WORKLOADS = {
  async dispatch(job) {
    const { contender, table, json, misses } = job;
    const routes = routesOf(table);
    const fetch = (await APPS[contender](job))(routes, job);
    const sent = requestsOf(routes).map((request, i) => ({
      ...request,
      path: (prefixOf(job, i) + request.path).replace(/(.)\/$/, "$1"),
      headers: headersOf(job, i),
    }));
    const requests = sent.map(toRequest);
    // A Worker always gets its bindings and its execution context too.
    const [env, ctx] = job.runtime === "workerd" ? [{}, { waitUntil() {} }] : [];
    return {
      count: requests.length,
      run: runnerOf((i) => fetch(requests[i], env, ctx)),
      async check() {
        for (const [i, { path, answer }] of sent.entries()) {
          const text = contender === "bare" ? requests[i].url.slice(-20) : answer;
          const expected = json ? JSON.stringify({ ok: true, text }) : text;
          expect(
            await (await fetch(requests[i])).text(),
            misses ? "404 Not Found" : expected,
            path,
          );
        }
      },
    };
  },

  async post({ contender }) {
    const fetch = await PARSERS[contender]("json", ({ name }) => ({ id: 1, name }));
    const create = poster("application/json", JSON.stringify(USER));
    return {
      count: 1000,
      run: runnerOf(() => fetch(create())),
      async check() {
        const response = await fetch(create());
        const expected = `201 ${JSON.stringify({ id: 1, name: USER.name })}`;
        expect(`${response.status} ${await response.text()}`, expected, "the POST");
      },
    };
  },

  async form({ contender, form }) {
    const { type, text, name, value } = FORMS[form]();
    const sizeOf = (field) => field.size ?? field.length;
    const fetch = await PARSERS[contender]("formData", (fields) => sizeOf(fields.get(name)));
    const create = poster(type, new TextEncoder().encode(text));
    return {
      count: 1,
      run: runnerOf(() => fetch(create())),
      check: async () => expect(await (await fetch(create())).json(), value.length, form),
    };
  },
};
