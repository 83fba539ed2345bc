/**
 * A folder's index is sent only at a URL inside that folder. Its relative links need that, and so
 * does a guard that tests whether `c.req.path` starts with `/folder/`.
 */
import type { Context } from "../../context/types.ts";
import { redirectTo, serverRequestOf, servesAsSpelt } from "../../router/addon_api.ts";
import { mountOf } from "../../runtime/request_record.ts";
import { escapedPath } from "../../url/path.ts";
import type { FolderAnswer } from "./site.ts";

export const answerFolder: FolderAnswer = (c, index, sendIndex) => {
  const { path } = c.req;
  if (path.endsWith("/")) return wasSentWithSlash(c) ? sendIndex() : redirectTo(c, path);
  const folder = `${path}/`;
  // Beside a route such as `/:slug`, the router would take the slash off again.
  return redirectTo(c, servesAsSpelt(c, folder) ? folder : folder + index.replaceAll("%", "%25"));
};

/** A literal route such as `/staff` was written for that one URL, so it answers in place. */
export const answerLiteralFolder: FolderAnswer = (c, index, sendIndex) => {
  return c.req.path.endsWith("/") ? answerFolder(c, index, sendIndex) : sendIndex();
};

/** A mount, or `trailingSlash: "ignore"`, may have given `c.req.path` a slash that the URL lacks. */
function wasSentWithSlash(c: Context): boolean {
  const request = serverRequestOf(c);
  return !mountOf(request)?.hasAddedSlash && escapedPath(request.url)!.endsWith("/");
}
