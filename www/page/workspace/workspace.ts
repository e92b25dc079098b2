// All the user's work. Each view has a whole request, and `sharing.ts` keeps what they share alike.
import type { RequestFor } from "../../api/tasks.js";
import type { Request } from "../../generated/types.js";
import type { SecurityRequest } from "../inputs/product.js";
import { exampleBond, exampleMarket } from "../views/bond/example.js";
import type { ViewName } from "../views/names.js";
import { exampleNotes } from "../views/notes/examples.js";
import { fromPreset } from "../views/offer/presets.js";
import { exampleOption } from "../views/options/example.js";
import { examplePortfolio } from "../views/portfolio/example.js";
import { type BondTerms, bondTermsIn, bondTermsOf } from "../views/reinvestment/bond-terms.js";
import { exampleReinvestment, type ReinvestmentRequest } from "../views/reinvestment/example.js";
import { datesIn, redated } from "./terms.js";

export interface Requests {
  offer: RequestFor<"offer">;
  bond: SecurityRequest;
  /** The pinned bonds. */
  compare: RequestFor<"portfolio">;
  portfolio: RequestFor<"portfolio">;
  reinvestment: ReinvestmentRequest;
  notes: SecurityRequest;
  options: RequestFor<"price">;
}

export interface Workspace {
  requests: Requests;
  /** A lesson's request or a portfolio's row, which a view shows in place of the user's own and which shares nothing. */
  borrowed: Partial<Record<ViewName, Request>>;
  /** What views remember beside their requests. See `useKept`. */
  kept: Record<string, unknown>;
  /** The last whole valuation date. */
  date: string;
  /** Those dates of the bond and of the pins that stand for a term from `date`. */
  termDates: string[];
  /** Reinvestment follows the bond for as long as it has these terms. */
  followed: BondTerms;
}

/** The samples, as of `date`. The bond is the one that `view` opens on. */
export function newWorkspace(view: ViewName, date: string): Workspace {
  const { version, model } = exampleBond;
  const market = { ...exampleMarket, valuationDate: date };
  const moved = <P extends object>(product: P) =>
    redated(product, exampleMarket.valuationDate, date);
  const deposit = fromPreset("deposit", date);
  // Embedders of the other views expect the zero.
  const isZero = view !== "offer" && view !== "compare";
  const product = isZero ? moved(exampleBond.product) : deposit.product;
  const alternativeCoupon = isZero
    ? fromPreset("zero", date).alternativeCoupon
    : deposit.alternativeCoupon;
  const followed =
    (view !== "reinvestment" && bondTermsOf(product, date)) || bondTermsIn(exampleReinvestment);
  return {
    requests: {
      offer: { version, task: "offer", market, product, model, alternativeCoupon, amount: 25_000 },
      bond: { ...exampleBond, market, product },
      compare: { version, task: "portfolio", market, model, bonds: [] },
      portfolio: { ...examplePortfolio, market },
      reinvestment: { ...exampleReinvestment, ...followed },
      notes: exampleNotes.rangeAccrual,
      options: { ...exampleOption, market, product: moved(exampleOption.product) },
    },
    borrowed: {},
    kept: { offerPreset: isZero ? "zero" : "deposit" },
    date,
    termDates: view === "bond" ? [] : datesIn(product),
    followed,
  };
}

export function requestOf({ requests, borrowed }: Workspace, view: ViewName): Request | undefined {
  return borrowed[view] ?? (requests as Partial<Record<ViewName, Request>>)[view];
}
