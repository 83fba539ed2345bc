import { Hono } from "hono";
import { cors } from "hono/cors";
import { createApp } from "./hono_style.mjs";

export default () => createApp(Hono, cors);
