import { cors, Router } from "wayfork";

class OrderController {
  putById(c) {
    return c.json({ id: c.req.param("id"), token: c.req.header("x-token") });
  }
}

const app = new Router().get("/", (c) => c.html("<title>page</title>"));
app.group("/closed").controller("/order", OrderController);
app.group("/middleware", cors()).controller("/order", OrderController);
app.group("/hook").hook("/*", "beforeServe", cors()).controller("/order", OrderController);
app.group("/other", cors({ origin: "https://other.test" })).controller("/order", OrderController);

export default app;
