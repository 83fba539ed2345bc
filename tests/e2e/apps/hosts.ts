import { Router } from "wayfork";

const app = new Router({ trustProxy: true });
const host = (c) => c.text(c.route.host ?? "any");
app.get("/", host).get("/items", host);
for (const pattern of ["api.example.com", "[::1]", "{tenant}.example.com"]) {
  app.domain(pattern).get("/", host);
}
for (let i = 0; i < 10_000; i++) app.domain(`d${i}.test`).get("/", host);

export default { fetch: app.fetch };
