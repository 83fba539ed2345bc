import {
  clientAddress,
  link,
  type MiddlewareHandler,
  Router,
  upgradeWebSocket,
  websocket,
  type WSEvents,
} from "wayfork";
import { exact } from "./exact.ts";

exact<string>()(link("/users/:id|int", { id: 7 }, { tab: "a", tags: [1, 2], none: undefined }));
link("/about");
link("/list/:page? size:10");
link("/{name}.{ext}/*rest/:page?", { name: "a", ext: "b", rest: "", page: undefined });
link("/any" as string, { any: 1 });
// @ts-expect-error: the params are missing
link("/users/:id");
// @ts-expect-error: misspelt
link("/users/:id", { idd: 7 });
// @ts-expect-error: a required param has a value
link("/users/:id", { id: undefined });
// @ts-expect-error: the pattern has no such name
link("/users/:id", { id: 7, other: 1 });

declare const signIn: MiddlewareHandler<{ Variables: { user: string } }>;
const events: WSEvents = { onMessage(_event: MessageEvent) {}, onClose(_event: CloseEvent) {} };
const app = new Router<{ Variables: { n: number } }>();
app.get(
  "/rooms/:room",
  signIn,
  upgradeWebSocket((c) => ({
    onOpen(_event, socket) {
      exact<string>()(c.req.param("room"));
      exact<string>()(c.var.user);
      exact<string | undefined>()(clientAddress(c));
      socket.send(new Uint8Array(1));
    },
    onMessage: (event, socket) => socket.send(event.data),
    onClose: (event) => exact<number>()(event.code),
  })),
);
app.get("/", upgradeWebSocket(() => Promise.resolve(events), { protocol: ["a"] }));
app.domain("a.test").remove();

export default { fetch: app.fetch, websocket };
