// Each runtime's fastest way to send one known file. No name is checked.
const { Bun, Deno } = globalThis;
const STREAM_FROM = 65_536;

export default function ({ root, file, size }) {
  const path = `${root}/${file}`;
  if (Bun) return { fetch: () => new Response(Bun.file(path)) };
  if (size < STREAM_FROM) return { fetch: () => new Response(Deno.readFileSync(path)) };
  return { fetch: async () => new Response((await Deno.open(path)).readable) };
}
