// Who counts as staff: the password, the session cookie, and the guards of the staff host.
import { env } from "hono/adapter";
import { deleteCookie, getSignedCookie, setSignedCookie } from "hono/cookie";
import { csrf } from "hono/csrf";
import { secureHeaders } from "hono/secure-headers";
import { timingSafeEqual } from "hono/utils/buffer";
import { type Context, HTTPException, type MiddlewareHandler, skip } from "wayfork/hono";

// With this prefix, a browser sends the cookie to no other host, and lets no other host set it.
const COOKIE = "__Host-staff";
const COOKIE_OPTIONS = { path: "/", secure: true, httpOnly: true, sameSite: "Lax" } as const;
const SESSION_SECONDS = 8 * 60 * 60;
const MIN_SECRET_LENGTH = 16;

/** A secret has no default. Without one, the staff site stays closed. */
function secret(c: Context, name: "STAFF_PASSWORD" | "COOKIE_SECRET"): string {
  const value = env<Record<string, string | undefined>>(c)[name] ?? "";
  if (value.length >= MIN_SECRET_LENGTH) return value;
  const message = `To open the staff site, set ${name} to ${MIN_SECRET_LENGTH} characters or more.`;
  throw new HTTPException(503, { message });
}

/** The password is part of the key, so that changing it signs everyone out. */
function signingKey(c: Context): string {
  return `${secret(c, "COOKIE_SECRET")}:${secret(c, "STAFF_PASSWORD")}`;
}

/** Starts a session, or returns `false` if the password is wrong. */
export async function signIn(c: Context, password: string): Promise<boolean> {
  if (!await timingSafeEqual(password, secret(c, "STAFF_PASSWORD"))) return false;
  // The signed value is the session's end, because a copied cookie would outlive its Max-Age.
  const endsAt = Date.now() + SESSION_SECONDS * 1000;
  const options = { ...COOKIE_OPTIONS, maxAge: SESSION_SECONDS };
  await setSignedCookie(c, COOKIE, `${endsAt}`, signingKey(c), options);
  return true;
}

export function signOut(c: Context): void {
  deleteCookie(c, COOKIE, COOKIE_OPTIONS);
}

const requireSession: MiddlewareHandler = async (c, next) => {
  const endsAt = await getSignedCookie(c, signingKey(c), COOKIE);
  return endsAt && Date.now() < Number(endsAt) ? next() : c.redirect("/login", 303);
};

/** Guards all of the staff site but its login: its routes, its files and its 404. */
export const requireStaff = skip(["GET /login", "POST /login"], requireSession);

/** A CDN would otherwise keep a staff file, and hand it to anyone. */
const noStore: MiddlewareHandler = (c, next) => {
  c.header("Cache-Control", "no-store");
  return next();
};

/**
 * To a browser, oak.example.com and admin.example.com are the same site, so SameSite does not keep
 * a shop's page from using the staff's session. `csrf` refuses a form from any other origin, and
 * `secureHeaders` keeps other origins from showing a staff page in a frame.
 */
export const protections = [noStore, secureHeaders(), csrf()] as const;
