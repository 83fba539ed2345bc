import { Router, serveStatic } from "wayfork";

export default ({ root }) => new Router().get("/*", serveStatic({ root }));
