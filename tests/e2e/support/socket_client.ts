// A WebSocket client over plain TCP. Unlike a real one, it reads only when asked, shows every frame,
// and can send a wrong handshake or leave at any moment.
import { assertEquals } from "@std/assert";
import { Buffer } from "node:buffer";
import { until } from "./servers.ts";

export const HANDSHAKE = {
  Connection: "Upgrade",
  Upgrade: "websocket",
  "Sec-WebSocket-Version": "13",
  "Sec-WebSocket-Key": "dGhlIHNhbXBsZSBub25jZQ==",
};

const [TEXT, CLOSE, PING] = [1, 8, 9];

/** What an app has noted under `id`, once its last line matches `last`. */
export async function logOf(server, id, last = /^close/) {
  let lines;
  await until(`${id} is logged`, async () => {
    lines = JSON.parse((await server.send(`GET /log/${id}`)).body);
    return last.test(lines.at(-1) ?? "");
  });
  return lines;
}

/** Sends the handshake, and does not wait for its answer. A header that is `null` is left out. */
export async function dial(server, line, headers = {}) {
  const connection = await Deno.connect({ hostname: "127.0.0.1", port: server.port });
  const reader = connection.readable.getReader();
  const writer = connection.writable.getWriter();
  let unread = Buffer.alloc(0);
  // This ends a hang; it is no measure of speed.
  const timer = setTimeout(() => reader.cancel(), 60_000);

  /** Gives fewer bytes only if the connection has ended. */
  async function read(length) {
    while (unread.length < length) {
      const { value } = await reader.read().catch(() => ({}));
      if (!value) break;
      unread = Buffer.concat([unread, value]);
    }
    const bytes = unread.subarray(0, length);
    unread = unread.subarray(length);
    return bytes;
  }

  /** A short frame. Its mask is zero, which leaves the payload as it is. */
  const write = (opcode, payload) =>
    writer.write(Uint8Array.of(0x80 | opcode, 0x80 | payload.length, 0, 0, 0, 0, ...payload));

  const fields = Object.entries({ Host: "h.test", ...HANDSHAKE, ...headers })
    .filter(([, value]) => value !== null).map((pair) => `${pair.join(": ")}\r\n`);
  await writer.write(Buffer.from(`${line} HTTP/1.1\r\n${fields.join("")}\r\n`));

  return {
    /** Reads the head of the answer. */
    async status() {
      let head = "";
      while (!head.endsWith("\r\n\r\n")) {
        const byte = await read(1);
        if (byte.length === 0) throw new Error(`${line} got no answer`);
        head += byte;
      }
      return +head.split(" ")[1];
    },
    /** The next message as text, or `ping`, `closed <code>` or `lost`. */
    async next() {
      const [first, size] = await read(2);
      if (size === undefined) return "lost";
      const digits = size < 126 ? [size] : await read(size === 126 ? 2 : 8);
      const length = digits.reduce((sum, digit) => sum * 256 + digit, 0);
      const payload = await read(length);
      if (payload.length < length) return "lost";
      if ((first & 15) === CLOSE) return `closed ${payload.readUInt16BE()}`;
      return (first & 15) === PING ? "ping" : `${payload}`;
    },
    send: (text) => write(TEXT, Buffer.from(text)),
    close: (code = 1000) => write(CLOSE, [code >> 8, code & 255]),
    /** Drops the connection without a close frame. */
    async [Symbol.asyncDispose]() {
      clearTimeout(timer);
      await reader.cancel().catch(() => {});
    },
  };
}

/** Dials, and expects the upgrade. */
export async function open(server, path, headers) {
  const client = await dial(server, `GET ${path}`, headers);
  assertEquals(await client.status(), 101, path);
  return client;
}

/** Waits until the server has printed `text`. */
export const printed = (server, text) =>
  until(`${text} is printed`, () => server.output.includes(text));
