// How an edit in one view reaches the others.
import type { Product, Request } from "../../generated/types.js";
import { isWholeDate } from "../form/dates.js";
import { valueAt, withValue } from "../form/path.js";
import { isNote } from "../inputs/product.js";
import { toJson } from "../share/json.js";
import type { ViewName } from "../views/names.js";
import { isOnPapersRates, ratesOf } from "../views/notes/examples.js";
import { OPTION_MODELS } from "../views/options/example.js";
import { bondTermsIn, bondTermsOf } from "../views/reinvestment/bond-terms.js";
import { asOf, datesIn, movedDate } from "./terms.js";
import type { Requests, Workspace } from "./workspace.js";

const PRICING = ["offer", "bond", "compare", "portfolio", "notes", "options"] as const;

type PricingView = (typeof PRICING)[number];

type Pricing = Requests[PricingView];

const MARKET = ["valuationDate", "dayCount", "curve", "curves", "swaptions"].map(
  (name) => `market.${name}`,
);

/** The offer and the bond are one security, with its price and its issuer's credit. */
const SECURITY = ["product", "quote", "method", "market.spread", "market.credit"];

const isPricing = (view: ViewName): view is PricingView => PRICING.some((each) => each === view);

const holdsNote = (request: Pricing) => "product" in request && isNote(request.product ?? {});

/** The request whose market and model are always the shared ones. */
export const sharedIn = ({ requests }: Workspace) => requests.compare;

/** A paper's note stays on the market of its own day. */
const shares = (request: Pricing, shared: Pricing) =>
  !holdsNote(request) || ratesOf(request) === ratesOf(shared);

const differs = (path: string, a: unknown, b: unknown) =>
  toJson(valueAt(a, path)) !== toJson(valueAt(b, path));

function copied<R>(paths: string[], source: Pricing, target: R): R {
  return paths.reduce(
    (request, path) =>
      differs(path, source, request) ? withValue(request, path, valueAt(source, path)) : request,
    target,
  );
}

function takesModel(
  view: PricingView,
  target: Pricing,
  from: PricingView,
  { model }: Pricing,
): boolean {
  if (view === "options") return OPTION_MODELS.includes(model?.kind);
  // The options open on stochastic HJM, under which every bond would have to be simulated.
  if (from === "options" && model?.kind === "stochasticHjm")
    return target.model?.kind === model.kind;
  return !(holdsNote(target) && model?.kind === "blackKarasinski");
}

function withSharedEdit(
  workspace: Workspace,
  from: PricingView,
  after: Pricing,
  isOpened: boolean,
): Requests {
  const [before, shared] = [workspace.requests[from], sharedIn(workspace)];
  const wasSharing = !isOpened && shares(before, shared);
  const isSharing = !holdsNote(after) || (wasSharing && !isOnPapersRates(after));
  const changed = (paths: string[]) =>
    isSharing ? paths.filter((path) => differs(path, after, wasSharing ? before : shared)) : [];
  const [market, model] = [
    changed(MARKET),
    changed(from === "options" ? ["model"] : ["model", "fitTo"]),
  ];
  const isOfSecurity = (view: PricingView) => view === "offer" || view === "bond";

  const follow = (view: PricingView): Pricing => {
    let target: Pricing = workspace.requests[view];
    if (view === from) return after;
    if (isOfSecurity(view) && isOfSecurity(from)) {
      // Tax is refused without a price.
      const taxed = after.task === "offer" && (!after.quote || isOpened) ? ["tax"] : [];
      return copied([...MARKET, "model", "fitTo", ...SECURITY, ...taxed], after, target);
    }
    if (!shares(target, shared)) return target;
    target = copied(market, after, target);
    if (model.length === 0 || !takesModel(view, target, from, after)) return target;
    // A method suits one kind of model.
    if (differs("model.kind", after, target)) target = withValue(target, "method", undefined);
    return copied(view === "options" ? ["model"] : ["model", ...model], after, target);
  };
  return {
    ...workspace.requests,
    ...Object.fromEntries(PRICING.map((view) => [view, follow(view)])),
  };
}

/** Moves the terms of the bond and of the pins to the shared date. */
function withTermsMoved(workspace: Workspace): Workspace {
  const { requests, termDates, date: from } = workspace;
  const to = [requests.compare.market.valuationDate].find(isWholeDate) ?? from;
  const issued: string[] = [];
  const move = <Holder extends { product?: Product }>(holder: Holder): Holder => {
    if (!holder.product || !datesIn(holder.product).some((date) => termDates.includes(date)))
      return holder;
    const product = asOf(holder.product, termDates, from, to);
    if (termDates.includes(String(valueAt(holder, "product.issueDate"))))
      issued.push(String(valueAt(product, "issueDate")));
    return toJson(product) === toJson(holder.product) ? holder : { ...holder, product };
  };
  const [offer, bond, bonds] = [
    move(requests.offer),
    move(requests.bond),
    requests.compare.bonds.map(move),
  ];
  const moved = [...issued, ...termDates.map((date) => movedDate(date, from, to))];
  return {
    ...workspace,
    requests: { ...requests, offer, bond, compare: { ...requests.compare, bonds } },
    date: to,
    termDates: moved,
  };
}

/** A date that was edited away is no term if it is typed again. */
function withTermsInUse(workspace: Workspace): Workspace {
  const { bond, compare } = workspace.requests;
  const inUse = new Set(datesIn([bond.product, compare.bonds]));
  return {
    ...workspace,
    termDates: [...inUse].filter((date) => workspace.termDates.includes(date)),
  };
}

function withReinvestmentOfBond(workspace: Workspace): Workspace {
  const { requests, followed } = workspace;
  const terms = bondTermsOf(requests.bond.product, requests.bond.market?.valuationDate);
  if (!terms) return workspace;
  const follows = toJson(bondTermsIn(requests.reinvestment)) === toJson(followed);
  const reinvestment = follows ? { ...requests.reinvestment, ...terms } : requests.reinvestment;
  return { ...workspace, requests: { ...requests, reinvestment }, followed: terms };
}

/** The workspace with `request` as the user's own in `view`. One that `isOpened` came from a link or a file, and stays whole.
 * `newTerms` are those of its dates that have just been given as terms. */
export function withOwn(
  workspace: Workspace,
  view: ViewName,
  request: Request,
  { isOpened = false, newTerms = [] }: { isOpened?: boolean; newTerms?: string[] } = {},
): Workspace {
  if (!isPricing(view))
    return { ...workspace, requests: { ...workspace.requests, [view]: request } };
  const requests = withSharedEdit(workspace, view, request as Pricing, isOpened);
  const opened =
    isOpened && workspace.termDates.length > 0
      ? datesIn([valueAt(request, "product"), view === "compare" && valueAt(request, "bonds")])
      : [];
  const termDates = [...workspace.termDates.filter((date) => !opened.includes(date)), ...newTerms];
  const edited = { ...workspace, requests, termDates };
  const isMoved =
    view === "offer" ||
    differs("market.valuationDate", requests.compare, workspace.requests.compare);
  const next = withTermsInUse(isMoved ? withTermsMoved(edited) : edited);
  const isOtherBond = ["product", "market.valuationDate"].some((path) =>
    differs(path, next.requests.bond, workspace.requests.bond),
  );
  return isOtherBond ? withReinvestmentOfBond(next) : next;
}

/** Undefined gives the view back to the user's own request. */
export function withBorrowed(
  workspace: Workspace,
  view: ViewName,
  request: Request | undefined,
): Workspace {
  return { ...workspace, borrowed: withValue(workspace.borrowed, view, request) };
}

export function withOpened(workspace: Workspace, view: ViewName, request: Request): Workspace {
  return withOwn(withBorrowed(workspace, view, undefined), view, request, { isOpened: true });
}
