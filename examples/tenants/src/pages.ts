// What the sites' pages have in common. Hono's `html` escapes every value that is put into it.
import { html } from "hono/html";
import { type Context, serveStatic } from "wayfork/hono";

export type Html = ReturnType<typeof html>;

/** Serves one folder of public/. Workers have a single binding for all of them. */
export function files(folder: string): ReturnType<typeof serveStatic> {
  return serveStatic({ root: `./public/${folder}`, directory: "./public" });
}

/** A page of a site. Every site has a different file at /assets/site.css. */
export function page(title: string, body: Html): Html {
  return plainPage(title, body, html`<link rel="stylesheet" href="/assets/site.css">`);
}

/** A page for a visitor whom a guard keeps from the site's files. */
export function plainPage(title: string, body: Html, head?: Html): Html {
  return html`
    <!DOCTYPE html>
    <html lang="en">
      <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <title>${title}</title>
        <link rel="icon" href="data:,">
        <link rel="stylesheet" href="/base.css">
        ${head}
      </head>
      <body>
        <h1>${title}</h1>
        ${body}
      </body>
    </html>
  `;
}

export function errorMessage(text: string | undefined): Html | undefined {
  return text ? html`<p role="alert">${text}</p>` : undefined;
}

/** The text in a form's field, or `""` if it has none. */
export async function formField(c: Context, name: string): Promise<string> {
  const value = (await c.req.parseBody())[name];
  return typeof value === "string" ? value.trim() : "";
}
