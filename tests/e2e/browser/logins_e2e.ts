// Which hosts a real browser sends the cookie to, under each better-auth program of logins.md.
import { assertEquals } from "@std/assert";
import { openPage } from "../support/chromium.ts";
import { recipesOf } from "../support/recipes.ts";
import { freePort } from "../support/servers.ts";

const { serveRecipe } = recipesOf("docs/logins.md");
const ONE_HOST = "Add a login with better-auth";
const SHARED = "Share a login between subdomains";

const signUp = () =>
  fetch("/api/auth/sign-up/email", {
    method: "POST",
    headers: { "content-type": "application/json" },
    body: JSON.stringify({ name: "Ada", email: "ada@example.com", password: "a long password" }),
  }).then((response) => response.status);

for (
  const [title, home, other, isShared] of [
    [ONE_HOST, "staff.localhost", "oak.localhost", false],
    [SHARED, "example.localhost", "oak.example.localhost", true],
    [SHARED, "localhost", "oak.localhost", false],
  ]
) {
  const outcome = isShared ? "reaches" : "does not reach";
  Deno.test(`${title}: the cookie of ${home} ${outcome} ${other}`, async () => {
    const port = freePort();
    await using _server = await serveRecipe(title, "bun", {
      port,
      env: {
        BETTER_AUTH_SECRET: "8f1d3c5b7a9e0246fdb97531eca86420",
        BETTER_AUTH_URL: `http://${home}:${port}`,
      },
    });
    await using page = await openPage();
    async function sendsCookieTo(host) {
      const response = await page.goto(`http://${host}:${port}/me`);
      return "cookie" in await response.request().allHeaders();
    }

    assertEquals(await sendsCookieTo(home), false);
    assertEquals(await page.evaluate(signUp), 200);
    assertEquals([await sendsCookieTo(home), await sendsCookieTo(other)], [true, isShared]);
  });
}
