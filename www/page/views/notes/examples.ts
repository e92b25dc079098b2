import rangeAccrual from "../../../../examples/range-accrual.json";
import snowball from "../../../../examples/snowball.json";
import targetRedemption from "../../../../examples/target-redemption.json";
import type { RequestFor } from "../../../api/tasks.js";
import type { Market } from "../../../generated/types.js";
import type { Note } from "../../inputs/product.js";
import { toJson } from "../../share/json.js";

export type NoteRequest = RequestFor<"price"> & { product: Note };

/** The papers' notes, each on the market of its issue date. */
export const exampleNotes = { rangeAccrual, targetRedemption, snowball } as Record<
  Note["kind"],
  NoteRequest
>;

export const ratesOf = ({ market }: { market: Market }) =>
  toJson([market?.valuationDate, market?.curve]);

const PAPERS_RATES = Object.values(exampleNotes).map(ratesOf);

export const isOnPapersRates = (request: { market: Market }) =>
  PAPERS_RATES.includes(ratesOf(request));
