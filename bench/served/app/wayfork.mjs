import { cors, Router } from "wayfork";
import { createApp } from "./hono_style.mjs";

export default () => createApp(Router, cors);
