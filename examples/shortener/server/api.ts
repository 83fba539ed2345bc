import { zValidator } from "@hono/zod-validator";
import { type AsHono, Router } from "wayfork/hono";
import { z } from "zod";
import { links } from "./links.ts";

const NewLink = z.object({
  slug: z.string()
    .regex(/^[a-z0-9-]{1,32}$/, "Use 1 to 32 small letters, digits or dashes.")
    .refine((slug) => !links.has(slug), "That name is taken."),
  url: z.url({ protocol: /^https?$/, error: "Give an address that starts with http or https." }),
});

const validLink = zValidator("json", NewLink, (result, c) => {
  if (!result.success) return c.json({ errors: z.flattenError(result.error).fieldErrors }, 400);
});

export const api = new Router()
  .get("/links", (c) => c.json([...links.values()]))
  .post("/links", validLink, (c) => {
    const link = { ...c.req.valid("json"), createdAt: Date.now() };
    links.set(link.slug, link);
    return c.json(link, 201);
  })
  .notFound((c) => c.json({ error: "Not found" }, 404));

export type Api = AsHono<typeof api>;
