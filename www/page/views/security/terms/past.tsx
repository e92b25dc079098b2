import { useRef } from "preact/hooks";
import type { Observation } from "../../../../generated/types.js";
import { useForm } from "../../../form/context.js";
import { DateField } from "../../../form/date-field.js";
import { monthsAfter } from "../../../form/dates.js";
import { ListField } from "../../../form/list-field.js";
import { PercentField } from "../../../form/number-field.js";
import { isWithin, valueAt } from "../../../form/path.js";
import { Fold } from "../../../form/section.js";
import { within } from "../../../inputs/bond-details.js";
import {
  blocksOf,
  floats,
  isIndexed,
  readsOvernight,
  type Security,
  type SecurityRequest,
} from "../../../inputs/product.js";
import { useText } from "../../../messages/use-text.js";

const [CURRENT, SO_FAR, FIXINGS] = [
  "product.currentCoupon",
  "product.rateSoFar",
  "product.pastFixings",
];

/** Whether the valuation date has changed since a current coupon or a rate so far was entered. */
export function useIsPastOld(request: SecurityRequest): boolean {
  const rates = [CURRENT, SO_FAR].map((path) => valueAt(request, path)).join("");
  const date = request.market.valuationDate;
  const entered = useRef({ rates, date });
  if (entered.current.rates !== rates) entered.current = { rates, date };
  return rates !== "" && entered.current.date !== date;
}

/** What the index has been. A field that has a value is always there, so that it can be cleared. */
export function PastFold({ product }: { product: Security }) {
  const { past: t, terms, notes } = useText();
  const { get, refusal } = useForm();
  const isGiven = (path: string) => get(path === FIXINGS ? `${path}.0` : path) !== undefined;
  const hasValues = [CURRENT, SO_FAR, FIXINGS].some(isGiven);
  if (!floats(product) && !hasValues) return null;
  const isOvernight = blocksOf(product).some(
    (block) => isIndexed(block) && readsOvernight(block.index),
  );
  const neededFrom = refusal?.field === FIXINGS ? refusal.max : undefined;
  return (
    <Fold
      title={t.title}
      paths={within("currentCoupon", "rateSoFar", "pastFixings")}
      isWanted={hasValues}
    >
      {(product.kind === "bond" || product.kind === "snowball" || isGiven(CURRENT)) && (
        <PercentField path={CURRENT} label={t.currentCoupon} hint={t.currentCouponHint} />
      )}
      {(isOvernight || isGiven(SO_FAR)) && (
        <PercentField path={SO_FAR} label={t.rateSoFar} hint={t.rateSoFarHint} />
      )}
      {isOvernight && refusal && isWithin(refusal.field, FIXINGS) && !isGiven(SO_FAR) && (
        <p class="reminder">{t.orSoFar}</p>
      )}
      <ListField<Partial<Observation>>
        path={FIXINGS}
        label={notes.floatingRate}
        hint={t.fixingsHint}
        columns={[
          { key: "date", label: terms.from, Input: DateField },
          { key: "value", label: notes.columns.rate, Input: PercentField },
        ]}
        next={(last) => ({
          date:
            (neededFrom as string | undefined) ??
            (last?.date
              ? monthsAfter(last.date, 12 / (get<number>("product.couponsPerYear") || 1))
              : product.issueDate),
        })}
      />
    </Fold>
  );
}
