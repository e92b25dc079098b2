import type { Request } from "../../generated/types.js";
import { valueAt } from "../form/path.js";
import type { ViewName } from "../views/names.js";

const MOST_DEPTH = 16;

const VIEWS = new Map<unknown, ViewName>([
  ["offer", "offer"],
  ["portfolio", "portfolio"],
  ["reinvestmentRisk", "reinvestment"],
  ["price zeroCoupon", "bond"],
  ["price fixedRate", "bond"],
  ["price bond", "bond"],
  ["price rangeAccrual", "notes"],
  ["price targetRedemption", "notes"],
  ["price snowball", "notes"],
  ["price capFloor", "options"],
  ["price bondOption", "options"],
]);

function isShallow(value: unknown, depth = 0): boolean {
  if (typeof value !== "object" || value === null) return true;
  return depth < MOST_DEPTH && Object.values(value).every((each) => isShallow(each, depth + 1));
}

/** Null means "left out" to the engine, and the form knows only the latter. */
const withoutNulls = (_: string, value: unknown) => value ?? undefined;

/**
 * A saved request, and the view that edits it. Its values are the engine's to judge, so that one
 * that was saved with a mistake opens with that mistake marked.
 */
export function readSaved(text: string): { view: ViewName; request: Request } {
  const request = JSON.parse(text.replace(/^\ufeff/, ""), withoutNulls);
  const view = VIEWS.get(
    request.task === "price" ? `price ${valueAt(request, "product.kind")}` : request.task,
  );
  if (!view || request.version !== 1 || !isShallow(request))
    throw new TypeError("No view opens this.");
  return { view, request };
}
