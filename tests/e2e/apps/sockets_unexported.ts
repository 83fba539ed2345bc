import app from "./sockets.ts";

export default { fetch: app.fetch };
