// Starts an app on the real runtimes, on loopback, and talks to it over a socket.
import { buildSync } from "esbuild";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { connect } from "node:http2";
import { join, resolve } from "node:path";
import process from "node:process";
import { OLDEST } from "../../../scripts/tools.mjs";
import { configureWorkerd } from "../../../scripts/workerd.mjs";

export const RUNTIMES = ["deno", "bun", "workerd"];

/** No server outlives this, even if its test hangs. */
const LIFETIME = 300_000;

export const tool = (name) => resolve("node_modules/.bin", name);

/** Under `npm run test:oldest`, the oldest Deno and Bun serve in place of today's. */
export const IS_OLDEST = process.env.OLDEST === "1";
const [DENO, BUN] = IS_OLDEST ? [OLDEST.deno, OLDEST.bun] : [Deno.execPath(), tool("bun")];

/**
 * A test or step that is skipped, with the reason in its name, if `lacks` has one for the oldest
 * version of `runtime` and that is serving. docs/limits.md lists these.
 */
export function unlessOldest(runtime, lacks, name, fn) {
  const reason = IS_OLDEST && lacks[runtime];
  return reason ? { name: `${name} (skipped: ${reason})`, ignore: true, fn } : { name, fn };
}

export function freePort() {
  using listener = Deno.listen({ hostname: "127.0.0.1", port: 0 });
  return listener.addr.port;
}

export function tempDir() {
  const path = Deno.realPathSync(Deno.makeTempDirSync({ prefix: "wayfork-" }));
  return { path, [Symbol.dispose]: () => Deno.removeSync(path, { recursive: true }) };
}

const AS_WRANGLER_BUNDLES = {
  conditions: ["workerd", "worker"],
  external: ["node:*", "cloudflare:*"],
};

/** Each gives the command that serves `entry`'s default export. */
const COMMANDS = {
  deno: (
    entry,
    port,
  ) => [
    DENO,
    "serve",
    "-q",
    "--allow-read",
    "--allow-env",
    "--allow-net=127.0.0.1",
    "--host=127.0.0.1",
    `--port=${port}`,
    entry,
  ],
  bun(entry, port, scratch, { http2 }) {
    // Bun takes its address from the default export, and would otherwise listen on every interface.
    const address = JSON.stringify({ hostname: "127.0.0.1", port, development: false, http2 });
    const source = `import app from ${
      JSON.stringify(entry)
    };\nexport default Object.assign(app, ${address});`;
    Deno.writeTextFileSync(join(scratch, "entry.ts"), source);
    return [BUN, "run", join(scratch, "entry.ts")];
  },
  // workerd alone: wrangler's proxy would normalize a URL before the Worker saw it. The heap is
  // capped as on Cloudflare.
  workerd(entry, port, scratch, { date, flags }) {
    const outfile = join(scratch, "app.js");
    buildSync({
      entryPoints: [entry],
      bundle: true,
      format: "esm",
      outfile,
      ...AS_WRANGLER_BUNDLES,
    });
    return [
      tool("workerd"),
      "serve",
      configureWorkerd(outfile, { port, date, flags, v8Flags: ["--max-old-space-size=128"] }),
    ];
  },
  /** Here `entry` is a wrangler.toml. */
  wrangler: (
    entry,
    port,
    scratch,
  ) => [
    tool("wrangler"),
    "dev",
    `--config=${entry}`,
    "--ip=127.0.0.1",
    `--port=${port}`,
    `--inspector-port=${freePort()}`,
    `--persist-to=${scratch}`,
  ],
};

/** With the option `http2`, Bun speaks HTTP/2, as Deno always does. workerd takes `date` and `flags`. */
export function serve(runtime, entry, options = {}) {
  const scratch = tempDir();
  const port = options.port ?? freePort();
  return start(COMMANDS[runtime](resolve(entry), port, scratch.path, options), port, {
    ...options,
    scratch,
  });
}

/** Runs a command until it is disposed of, and waits until it listens on `port`. */
export async function start([command, ...args], port, { env, cwd, scratch } = {}) {
  // Its own process group, so that ending it ends the children of npm and wrangler too.
  const child = spawn(command, args, {
    cwd,
    env: { ...process.env, ...env },
    detached: true,
    stdio: ["ignore", "pipe", "pipe"],
  });
  const closed = once(child, "close");
  const end = () =>
    child.exitCode === null && child.signalCode === null && process.kill(-child.pid, "SIGKILL");
  const timer = setTimeout(end, LIFETIME);
  const server = {
    port,
    pid: child.pid,
    /** Resolves to the exit code and the signal, once the process has ended. */
    closed,
    output: "",
    origin: `http://127.0.0.1:${port}`,
    send: (line, headers, body) => exchange(port, line, headers, body),
    sendHttp2: (line, headers) => exchangeHttp2(port, line, headers),
    async [Symbol.asyncDispose]() {
      clearTimeout(timer);
      end();
      await closed;
      scratch?.[Symbol.dispose]();
    },
  };
  for (const stream of [child.stdout, child.stderr]) {
    stream.on("data", (data) => server.output += data);
  }
  try {
    await until(`${command} listens`, async () => {
      if (child.exitCode !== null) throw new Error(`${command} ended`);
      const socket = await Deno.connect({ hostname: "127.0.0.1", port }).catch(() => undefined);
      socket?.close();
      return socket;
    });
  } catch (error) {
    await server[Symbol.asyncDispose]();
    throw new Error(`${error.message}\n${server.output}`);
  }
  return server;
}

/** Polls until `condition` holds. The limit ends a hang; it is no measure of speed. */
export async function until(what, condition) {
  for (let tries = 0; tries < 1200; tries++) {
    if (await condition()) return;
    await new Promise((done) => setTimeout(done, 50));
  }
  throw new Error(`Gave up waiting until ${what}`);
}

/** Sends a request line byte for byte. A header that is `null` is left out. */
async function exchange(port, line, headers = {}, body = "") {
  using socket = await Deno.connect({ hostname: "127.0.0.1", port });
  const all = {
    Host: "h.test",
    Connection: "close",
    ...body && { "Content-Length": body.length },
    ...headers,
  };
  const fields = Object.entries(all).filter(([, value]) => value !== null).map((pair) =>
    `${pair.join(": ")}\r\n`
  );
  const version = / HTTP\/1\.\d$/.test(line) ? "" : " HTTP/1.1";
  await socket.writable.getWriter().write(
    new TextEncoder().encode(`${line}${version}\r\n${fields.join("")}\r\n${body}`),
  );

  const decoder = new TextDecoder();
  let text = "";
  for await (const chunk of socket.readable.values({ preventCancel: true })) {
    text += decoder.decode(chunk, { stream: true });
    const response = parse(text, line.startsWith("HEAD"));
    if (response.complete) break;
  }
  return parse(text);
}

/** Sends a request over HTTP/2 without TLS. It throws if the answer breaks the protocol. */
async function exchangeHttp2(port, line, headers = {}) {
  const [method, path] = line.split(" ");
  const session = connect(`http://127.0.0.1:${port}`);
  try {
    return await new Promise((done, fail) => {
      const stream = session.request({ ":method": method, ":path": path, ...headers });
      const response = { body: "" };
      session.on("error", fail);
      stream.setEncoding("utf8").on("error", fail);
      stream.on("response", ({ ":status": status, ...fields }) => {
        Object.assign(response, { status, headers: new Headers(Object.entries(fields)) });
      });
      stream.on("data", (text) => response.body += text);
      stream.on("close", () => {
        if (stream.rstCode === 0 && !session.destroyed) done(response);
        else fail(new Error(`${line} broke off over HTTP/2, with the code ${stream.rstCode}`));
      });
      stream.end();
    });
  } finally {
    session.destroy();
  }
}

function parse(text, bodiless = false) {
  const [head, rest] = text.split(/\r\n\r\n(.*)/s);
  if (rest === undefined) return { complete: false };
  const [first, ...lines] = head.split("\r\n");
  const status = +first.split(" ")[1];
  const headers = new Headers(lines.map((line) => line.split(/: *(.*)/).slice(0, 2)));
  const chunked = headers.has("transfer-encoding");
  // Good enough for bodies without a CRLF of their own.
  const body = chunked ? rest.split("\r\n").filter((_, i) => i % 2).join("") : rest;
  const complete = bodiless || status === 204 || status === 304 ||
    (chunked
      ? /(^|\n)0\r\n\r\n$/.test(rest)
      : new TextEncoder().encode(rest).length >= (headers.get("content-length") ?? Infinity));
  return {
    status,
    headers,
    body,
    complete,
    summary: `${status} ${headers.get("location") ?? body}`.trim(),
  };
}

/** Runs a command to its end, and gives what it printed. It throws if the command fails. */
export async function run(command, args, cwd = ".", env = {}) {
  const result = await new Deno.Command(command, {
    args,
    cwd,
    env,
    signal: AbortSignal.timeout(900_000),
  }).output();
  const [stdout, stderr] = [result.stdout, result.stderr].map((bytes) =>
    new TextDecoder().decode(bytes)
  );
  if (!result.success) throw new Error(`${command} ${args.join(" ")} failed\n${stdout}${stderr}`);
  return stdout;
}
