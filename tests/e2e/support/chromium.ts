// The browser tests need Chromium on the path, or its full path in CHROMIUM.
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";

const executablePath = Deno.env.get("CHROMIUM") ??
  Deno.env.get("PATH").split(delimiter).map((folder) => join(folder, "chromium")).find(existsSync);
if (!executablePath) throw new Error("Install Chromium (apt install chromium), or set CHROMIUM");

/** A page in a browser of its own, with an empty cache. Disposing of it ends the browser. */
export async function openPage() {
  const browser = await chromium.launch({ executablePath, args: ["--disable-quic"] });
  return Object.assign(await browser.newPage(), { [Symbol.asyncDispose]: () => browser.close() });
}
