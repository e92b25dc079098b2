import type { CouponBlock } from "../../../../generated/types.js";
import { useForm } from "../../../form/context.js";
import { isWholeDate, monthsAfter, monthsBetween } from "../../../form/dates.js";
import { Part } from "../../../form/part.js";
import { useFault } from "../../../form/refusal.js";
import { Section } from "../../../form/section.js";
import { blocksOf, type GeneralBond } from "../../../inputs/product.js";
import { useText } from "../../../messages/use-text.js";
import { BlockFields, blockOf } from "./block-fields.js";
import { openEnded } from "./fit-life.js";

const PATH = "product.coupons";

/** A coupon date about halfway through what is left of the last block, if there is one. */
function splitDate(bond: GeneralBond, valuationDate: string): string | undefined {
  const blocks = blocksOf(bond);
  const start = blocks.at(-2)?.until ?? bond.issueDate;
  if (!isWholeDate(start)) return undefined;
  const past = valuationDate > start ? monthsBetween(start, valuationDate) : 0;
  if (!isWholeDate(bond.maturityDate)) return monthsAfter(start, 60 * (1 + Math.floor(past / 60)));
  const half = (monthsBetween(start, bond.maturityDate) - past) / 2;
  const period = 12 / (blocks.at(-1)?.couponsPerYear || bond.couponsPerYear || 1);
  const step = half >= 12 ? 12 : period;
  const months = step * Math.floor(half / step);
  return months > 0 ? monthsAfter(bond.maturityDate, -months) : undefined;
}

function withAnother(bond: GeneralBond, valuationDate: string): CouponBlock[] {
  const blocks = blocksOf(bond);
  const last = blocks.at(-1);
  if (!last) return [blockOf("fixed")];
  const next = last.kind === "fixed" ? blockOf("floating", last) : { ...last };
  const until = splitDate(bond, valuationDate);
  return openEnded([...blocks.with(-1, { ...last, until }), next]);
}

/** A bond's coupons, from issue to the end. */
export function Blocks() {
  const { blocks: t, terms } = useText();
  const form = useForm();
  const bond = form.get<GeneralBond>("product");
  const blocks = blocksOf(bond);
  const fault = useFault(PATH, terms.coupons);
  const title = (place: number) => {
    const start = place ? blocks[place - 1]?.until : undefined;
    return t.title(place + 1, isWholeDate(start) ? start : undefined);
  };
  return (
    <Section title={terms.coupons}>
      {blocks.map((_, place) => (
        <Part
          key={place}
          title={title(place)}
          removal={t.remove(place + 1)}
          onRemove={
            blocks.length > 1
              ? () => form.set(PATH, openEnded(blocks.toSpliced(place, 1)))
              : undefined
          }
        >
          <BlockFields path={`${PATH}.${place}`} isLast={place === blocks.length - 1} />
        </Part>
      ))}
      {fault && <p class="fault">{fault}</p>}
      <div class="buttons">
        <button
          type="button"
          onClick={() => form.set(PATH, withAnother(bond, form.get("market.valuationDate")))}
        >
          {t.add}
        </button>
      </div>
    </Section>
  );
}
