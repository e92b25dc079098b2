import type { PriceResult } from "../../../generated/types.js";
import { useJob } from "../../engine/use-job.js";
import { yearsAfter } from "../../form/dates.js";
import { isNote, type SecurityRequest } from "../../inputs/product.js";
import { useText } from "../../messages/use-text.js";
import { Trouble } from "../../parts/notices.js";
import { CouponsChart, FanChart } from "../notes/charts.js";
import { DraggedPath } from "../notes/path.js";

export const OUTLOOK = ["expectedCoupons", "rateFan"] as const;

/** A perpetual is followed for a century, which few paths last. */
const YEARS_OF_PERPETUAL = 30;

/** Where the index and the coupons may go. That is simulated, after an answer that was not. */
export function Outlook(answer: { input: SecurityRequest; result: PriceResult }) {
  const t = useText().notes;
  const job = useJob<SecurityRequest>(
    answer.result.rateFan ? undefined : { ...answer.input, include: [...OUTLOOK] },
  );
  // Once a bond's last coupon is set, nothing floats.
  if (job.refusal?.field.startsWith("include")) return null;
  const { input, result } = (answer.result.rateFan ? answer : !job.refusal && job.last) || {};
  const end =
    input && result?.cutOffDate && yearsAfter(input.market.valuationDate, YEARS_OF_PERPETUAL);
  const drawn = <Row extends { date: string }>(rows: Row[]) =>
    rows.filter(({ date }) => !end || date <= end);
  return (
    <div class="later" aria-busy={job.isBusy}>
      <Trouble outcome={{ ...job, last: undefined }} />
      {job.isBusy && !result && <p class="block hint">{t.simulating}</p>}
      {input && result?.rateFan && (
        <FanChart
          fan={{ ...result.rateFan, dates: drawn(result.rateFan.dates) }}
          product={input.product}
        />
      )}
      {result?.expectedCoupons && <CouponsChart coupons={drawn(result.expectedCoupons)} />}
      {input && result?.rateFan && isNote(input.product) && (
        <DraggedPath key={input.product.kind} note={input.product} fan={result.rateFan} />
      )}
    </div>
  );
}
