// Bun does not build a package that it installs from git. Where mod.js is missing, Bun, bundlers and
// TypeScript take this file instead.
export * from "../mod.ts";
