import type { CapletVolatility, FittedQuote } from "../../../generated/types.js";
import { useText } from "../../messages/use-text.js";
import { Table } from "../../parts/table.js";

/** Each quote beside the model's value for it. */
export function FitTable({
  quotes,
  caplets,
}: {
  quotes: FittedQuote[];
  caplets?: CapletVolatility[];
}) {
  const { calibration: t, data, f } = useText();
  const percent = (value?: number) => (value === undefined ? "–" : f.percent(value));
  return (
    <Table
      label={t.fitTable}
      heading={[
        data.termHeading,
        t.strike,
        t.marketVolatility,
        t.modelVolatility,
        t.miss,
        t.marketPrice,
        t.modelPrice,
        ...(caplets ? [t.capletVolatility] : []),
      ]}
      rows={quotes.map((quote, index) => [
        t.quoteName(quote),
        ...[quote.strike, quote.marketVolatility, quote.modelVolatility].map(percent),
        quote.miss === undefined || quote.hasNoTimeValue ? "–" : f.number(1e4 * quote.miss, 1),
        f.number(quote.marketPrice, 4),
        f.number(quote.modelPrice, 4),
        ...(caplets ? [percent(caplets[index]?.value)] : []),
      ])}
    />
  );
}
