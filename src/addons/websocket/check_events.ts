import { isRecord } from "../../validation/check_options.ts";

const CALLBACKS = ["onOpen", "onMessage", "onClose", "onError"];

/**
 * Looks for callbacks whose names have the wrong letter case, such as `onmessage`. Throws if
 * `events` has such a name and no correct one. If it has both, the odd name may be an unrelated
 * method, so this only returns a warning for the caller to log.
 */
export function checkEvents(events: unknown): string | undefined {
  if (!isRecord(events)) {
    throw new TypeError(
      "The function given to upgradeWebSocket must return an object of callbacks, or a Response",
    );
  }
  const missing = CALLBACKS.filter((name) => events[name] === undefined);
  const fixes = propertyNames(events).flatMap((name) => {
    const meant = missing.find((callback) => callback.toLowerCase() === name.toLowerCase());
    const isMistake = meant && meant !== name && typeof events[name] === "function";
    return isMistake ? [`"${name}" to "${meant}"`] : [];
  });
  if (fixes.length === 0) return undefined;
  const message = `A WebSocket callback would never be called: rename ${fixes.join(", and ")}`;
  if (missing.length === CALLBACKS.length) throw new TypeError(message);
  return message;
}

/** The names of an object's properties, including the methods that it inherits from its classes. */
function propertyNames(object: object | null): string[] {
  if (object === null || object === Object.prototype) return [];
  return [...Object.getOwnPropertyNames(object), ...propertyNames(Object.getPrototypeOf(object))];
}
