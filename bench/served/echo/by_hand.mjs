import { isTooLarge, parseJson } from "../read_json.mjs";

async function fetch(request) {
  if (isTooLarge(request)) return new Response(null, { status: 413 });
  const value = parseJson(await request.arrayBuffer());
  if (value === undefined) return new Response(null, { status: 400 });
  return Response.json(value, { status: 201 });
}

export default () => ({ fetch });
