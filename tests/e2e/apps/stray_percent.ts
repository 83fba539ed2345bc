import { Router } from "wayfork";

export default new Router({ strayPercent: "literal" })
  .use("/admin/*", (c) => c.text("guarded", 403))
  .get("/:tag", (c) => c.text(c.req.param("tag")));
