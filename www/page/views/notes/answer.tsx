import type { ComponentChildren } from "preact";
import type { PriceResult } from "../../../generated/types.js";
import { priceError } from "../../engine/price-error.js";
import type { Note } from "../../inputs/product.js";
import { paragraph } from "../../messages/format.js";
import { type Catalogue, useText } from "../../messages/use-text.js";
import { type Figure, Figures } from "../../parts/figures.js";

function inWords({ notes: { words: t } }: Catalogue, note: Note): string[] {
  const [call, put] = [note.call, note.put].map(
    (terms) => terms?.firstDate ?? terms?.dates?.[0]?.date,
  );
  const rights = [call ? t.callable(call) : "", put ? t.puttable(put) : ""];
  if (note.kind === "rangeAccrual") {
    const { rate = 0, lower, upper = 0 } = note.coupons[0] ?? {};
    return [t.range(rate, lower, upper), note.ratchet ? t.ratchet : "", ...rights];
  }
  const first = note.coupons[0];
  const opening =
    first?.fixed === undefined
      ? ""
      : t.fixed(first.fixed, (12 * first.periods) / note.couponsPerYear);
  if (note.kind === "snowball") {
    const { spread, gearing = 1 } = note.coupons.find((each) => each.spread !== undefined) ?? {};
    return [opening, spread === undefined ? "" : t.snowball(spread, gearing), ...rights];
  }
  const { strike, gearing = 1 } = note.coupons.find((each) => each.strike !== undefined) ?? {};
  return [
    opening,
    strike === undefined ? "" : t.inverse(strike, gearing),
    t.target(note.target),
    ...rights,
  ];
}

interface NoteAnswerProps {
  note: Note;
  result: PriceResult;
  /** Stands right below the value. */
  children?: ComponentChildren;
}

export function NoteAnswer({ note, result, children }: NoteAnswerProps) {
  const text = useText();
  const { bond, f } = text;
  const { dirtyPrice, straightPrice, optionValue, redemption } = result;
  const ofCall: Figure[] = [
    {
      field: "straightPrice",
      value: straightPrice,
      text: bond.figures.straightPrice,
      error: f.visibleError(result.straightPriceError),
    },
    { field: "optionValue", value: optionValue, text: bond.figures.optionValue },
  ];
  return (
    <>
      {children}
      <p class="standfirst">{paragraph(...inWords(text, note))}</p>
      <Figures
        figures={[
          {
            field: "dirtyPrice",
            value: dirtyPrice,
            text: bond.figures.dirtyPrice,
            error: f.visibleError(priceError(result)),
          },
          ...(note.call || note.put ? ofCall : []),
          {
            field: "redemption.expectedLife",
            value: redemption?.expectedLife,
            text: bond.figures.expectedLife,
            format: (years) => f.number(years, 1),
          },
        ]}
      />
    </>
  );
}
