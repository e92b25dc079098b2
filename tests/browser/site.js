// A small site on this machine, for tests that need their own headers, paths or origins.
import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { deflateSync } from "node:zlib";
import { root } from "../support.js";

const TYPES = { ".html": "text/html", ".js": "text/javascript", "": "text/html" };

/** Serves the project under /wiki/, and `pages` by their paths. A `csp` in the query becomes the header. */
export async function serve(pages = {}) {
  const server = createServer((request, response) => {
    const { pathname, searchParams } = new URL(request.url, "http://site");
    const file = join(root, pathname.replace("/wiki/", ""));
    const body =
      pages[pathname]?.(searchParams) ??
      (extname(file) && existsSync(file) ? readFileSync(file) : "");
    response.setHeader("content-type", TYPES[extname(pathname)] ?? "text/plain");
    if (searchParams.has("csp"))
      response.setHeader("content-security-policy", searchParams.get("csp"));
    response.end(body);
  });
  await new Promise((ready) => server.listen(0, "127.0.0.1", ready));
  server.unref();
  const origin = `http://127.0.0.1:${server.address().port}`;
  return { origin, app: `${origin}/wiki/dist/callrisk.html` };
}

/** A share link's fragment, written apart from the page's own code. */
export const linkTo = (request) =>
  `#v1=${deflateSync(typeof request === "string" ? request : JSON.stringify(request)).toString("base64url")}`;
