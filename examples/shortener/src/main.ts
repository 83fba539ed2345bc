import { hc } from "hono/client";
// Only the type is imported, so none of the server's code reaches the browser.
import type { Api } from "../server/api.ts";

const api = hc<Api>("/api");
const form = document.querySelector("form")!;

async function showLinks(): Promise<void> {
  const response = await api.links.$get();
  const items = (await response.json()).map(({ slug, url }) => {
    const link = Object.assign(document.createElement("a"), { href: `/${slug}`, text: slug });
    const item = document.createElement("li");
    item.append(link, ` leads to ${url}`);
    return item;
  });
  document.querySelector("ul")!.replaceChildren(...items);
}

function showErrors(errors: { slug?: string[]; url?: string[] }): void {
  document.querySelector("#slug-error")!.textContent = errors.slug?.[0] ?? "";
  document.querySelector("#url-error")!.textContent = errors.url?.[0] ?? "";
}

form.addEventListener("submit", async (event) => {
  event.preventDefault();
  const fields = new FormData(form);
  const json = { slug: `${fields.get("slug")}`, url: `${fields.get("url")}` };
  const response = await api.links.$post({ json });
  if (response.status === 201) {
    showErrors({});
    form.reset();
    await showLinks();
  } else {
    // The status tells TypeScript which body this is.
    showErrors((await response.json()).errors);
  }
});

// The server sends this page for every path that is no link and no file.
if (location.pathname !== "/") {
  document.querySelector("#notice")!.textContent = `There is no link at ${location.pathname}.`;
}
showLinks();
