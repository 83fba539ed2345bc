// The whole app's data and logic, which are the same for every router.

export const ORIGINS = ["https://admin.example.com", "https://app.example.com"];

/** Each has a sub-router under `/api`. */
export const RESOURCES = [
  "users",
  "teams",
  "projects",
  "issues",
  "comments",
  "labels",
  "files",
  "orders",
  "invoices",
  "products",
  "events",
  "reports",
];

const SESSIONS = new Map([["Bearer 3f9a1c7e5b2d4086", { name: "ada" }]]);

/** Returns a promise, as a session store would. */
export function findUser(authorization) {
  return Promise.resolve(SESSIONS.get(authorization));
}
