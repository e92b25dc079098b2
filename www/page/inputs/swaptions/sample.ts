import type { OptionQuotes } from "../../../generated/types.js";
import { OVERNIGHT_SWAP } from "../choices.js";

const TENORS = [1, 2, 5, 10, 20, 30];

/** Each expiry, with a normal volatility in basis points for each tenor. */
const ROWS: [years: number, volatilities: number[]][] = [
  [0.25, [92, 96, 94, 90, 85, 82]],
  [1, [102, 101, 96, 91, 85, 82]],
  [2, [101, 99, 95, 90, 84, 81]],
  [5, [96, 95, 92, 87, 81, 78]],
  [10, [89, 88, 85, 81, 76, 73]],
  [20, [78, 77, 75, 72, 68, 66]],
  [30, [72, 71, 69, 67, 63, 61]],
];

/** Invented, in the shape that markets usually have. */
export const sampleSwaptions: OptionQuotes = {
  instrument: "swaption",
  convention: "normal",
  ...OVERNIGHT_SWAP,
  points: ROWS.flatMap(([years, row]) =>
    row.map((quote, column) => ({ years, tenorYears: TENORS[column], volatility: quote / 1e4 })),
  ),
};

/** A link holds the sample's quotes and not its name. */
export function isSample(quotes: OptionQuotes | undefined): boolean {
  const { points } = sampleSwaptions;
  return (
    quotes?.points?.length === points.length &&
    quotes.points.every(({ volatility }, place) => volatility === points[place]?.volatility)
  );
}
