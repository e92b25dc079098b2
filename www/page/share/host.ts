// What the page says to, and takes from, a page that frames it.
import type { Request } from "../../generated/types.js";

/** The height reveals no input, so any host may have it. */
export function reportHeight(content: Element) {
  if (parent === window) return;
  const report = () =>
    parent.postMessage(
      { type: "callrisk:height", height: Math.ceil(content.getBoundingClientRect().height) },
      "*",
    );
  new ResizeObserver(report).observe(content);
}

/** Lets the framing page read and replace the request, if it is of the origin that the embedder named. */
export function serveHost(
  origin: string | null,
  get: () => Request | undefined,
  set: (request: unknown) => void,
) {
  addEventListener("message", (event) => {
    // Every sandboxed frame has the origin "null", so that names nobody.
    if (event.source !== parent || event.origin === "null" || event.origin !== origin) return;
    if (event.data?.type === "callrisk:set") set(event.data.request);
    if (event.data?.type === "callrisk:get")
      parent.postMessage({ type: "callrisk:request", request: get() }, event.origin);
  });
}
