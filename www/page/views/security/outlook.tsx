import type { PriceResult } from "../../../generated/types.js";
import { useJob } from "../../engine/use-job.js";
import { isNote, type SecurityRequest } from "../../inputs/product.js";
import { useText } from "../../messages/use-text.js";
import { Trouble } from "../../parts/notices.js";
import { CouponsChart, FanChart } from "../notes/charts.js";
import { DraggedPath } from "../notes/path.js";

export const OUTLOOK = ["expectedCoupons", "rateFan"] as const;

/** Where the index and the coupons may go. That is simulated, after an answer that was not. */
export function Outlook(answer: { input: SecurityRequest; result: PriceResult }) {
  const t = useText().notes;
  const job = useJob<SecurityRequest>(
    answer.result.rateFan ? undefined : { ...answer.input, include: [...OUTLOOK] },
  );
  // Once a bond's last coupon is set, nothing floats.
  if (job.refusal?.field.startsWith("include")) return null;
  const { input, result } = (answer.result.rateFan ? answer : !job.refusal && job.last) || {};
  const until = answer.result.redemption?.until;
  const isCounted = ({ date }: { date: string }) => !until || date <= until;
  return (
    <div class="later" aria-busy={job.isBusy}>
      <Trouble outcome={{ ...job, last: undefined }} />
      {job.isBusy && !result && <p class="block hint">{t.simulating}</p>}
      {input && result?.rateFan && (
        <FanChart
          fan={{ ...result.rateFan, dates: result.rateFan.dates.filter(isCounted) }}
          product={input.product}
        />
      )}
      {result?.expectedCoupons && <CouponsChart coupons={result.expectedCoupons} />}
      {input && result?.rateFan && isNote(input.product) && (
        <DraggedPath
          key={input.product.kind}
          note={input.product}
          market={input.market}
          issue={input.issue}
          fan={result.rateFan}
        />
      )}
    </div>
  );
}
