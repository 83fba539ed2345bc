import { Router } from "wayfork";

const app = new Router();
app.use("/admin/*", (c) => c.text("guarded", 403));
app.get("/dir/sub/:name/", (c) => c.text("dir"));
app.get("/own", () => new Response("hello"));
app.get("/:a/:b?", (c) => c.text(c.req.path));

export default app;
