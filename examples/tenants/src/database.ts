// Runs SQL in D1 on Workers, and in the runtime's own SQLite on Deno and Bun. No other file depends
// on the runtime.
import { getRuntimeKey } from "hono/adapter";
import type { Context } from "wayfork/hono";

const FILE = "shops.db";
const SCHEMA = `CREATE TABLE IF NOT EXISTS shops (
  subdomain TEXT PRIMARY KEY,
  name TEXT NOT NULL,
  domain TEXT UNIQUE
)`;

type Value = string | null;
type Run = (c: Context, sql: string, values: Value[]) => unknown[] | Promise<unknown[]>;

/** The part of D1's API that this file uses. */
interface D1 {
  prepare(sql: string): { bind(...values: Value[]): { all(): Promise<{ results: unknown[] }> } };
}

const runInD1: Run = async (c, sql, values) => {
  const { DB } = c.env as { DB: D1 };
  const { results } = await DB.prepare(sql).bind(...values).all();
  return results;
};

async function openSqlite(): Promise<Run> {
  // Bun 1.3 has no node:sqlite. The name is in a variable, so that Wrangler does not bundle it.
  const moduleName = getRuntimeKey() === "bun" ? "bun:sqlite" : "node:sqlite";
  const sqlite = await import(moduleName);
  const database = new (sqlite.Database ?? sqlite.DatabaseSync)(FILE);
  return (_c, sql, values) => database.prepare(sql).all(...values);
}

const run = getRuntimeKey() === "workerd" ? runInD1 : await openSqlite();
let hasSchema = false;

/** Returns the rows of a statement. Each `?` in it takes one of `values`. */
export async function query<Row>(c: Context, sql: string, ...values: Value[]): Promise<Row[]> {
  // A Worker can reach D1 only during a request.
  if (!hasSchema) {
    await run(c, SCHEMA, []);
    hasSchema = true;
  }
  return await run(c, sql, values) as Row[];
}
