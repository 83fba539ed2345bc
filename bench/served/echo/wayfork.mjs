import { Router } from "wayfork";

export default () => new Router().post("/users", async (c) => c.json(await c.req.json(), 201));
