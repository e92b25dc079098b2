import type { ComponentChildren } from "preact";
import { NumberField, PercentField } from "../../../form/number-field.js";
import { OptionalGroup } from "../../../form/optional-group.js";
import { Section } from "../../../form/section.js";
import { BusinessDaysFold, MoreTerms } from "../../../inputs/bond-details.js";
import { BondMarketField, type MarketChoice } from "../../../inputs/bond-market.js";
import { ExerciseFields } from "../../../inputs/exercise.js";
import { MakeWholeFold } from "../../../inputs/make-whole.js";
import { PriceField } from "../../../inputs/price-field.js";
import { isNote, type SecurityRequest } from "../../../inputs/product.js";
import { useText } from "../../../messages/use-text.js";
import type { ViewProps } from "../../props.js";
import { Blocks } from "./blocks.js";
import { LifeFields } from "./life-fields.js";
import { NoteCouponsFold, NoteFields } from "./note-fields.js";
import { PastFold } from "./past.js";
import { TemplateField } from "./template-field.js";

interface TermsEditorProps extends ViewProps<SecurityRequest>, MarketChoice {
  /** Stands between the main terms and those that are folded away. */
  children: ComponentChildren;
}

/** The terms of any bond or note. */
export function TermsEditor({ request, update, market, choose, children }: TermsEditorProps) {
  const { terms: t, notes } = useText();
  const { product } = request;
  const rate = product.kind === "zeroCoupon" ? "yield" : product.kind === "fixedRate" && "coupon";
  return (
    <>
      <Section title={isNote(product) ? notes.title : t.title}>
        <TemplateField request={request} update={update} market={market} />
        {!isNote(product) && <BondMarketField market={market} choose={choose} />}
        {rate && <PercentField path={`product.${rate}`} label={t[rate]} slider={[0, 12, 0.05]} />}
        <LifeFields market={market} />
        {isNote(product) && <NoteFields kind={product.kind} />}
        <ExerciseFields side="call" />
        {(isNote(product) || request.issue) && (
          <OptionalGroup path="issue" label={notes.issuePrice} hint={notes.issueHint}>
            <PriceField path="issue.price" label={notes.issuePrice} />
            <PercentField half path="issue.fee" label={notes.fee} fallback={0} />
            <NumberField half path="issue.amount" label={notes.issueAmount} />
          </OptionalGroup>
        )}
      </Section>
      {product.kind === "bond" && <Blocks />}
      {children}
      {isNote(product) && <NoteCouponsFold note={product} />}
      <PastFold product={product} />
      <MakeWholeFold isUsual={market === "usCorporate"} />
      <MoreTerms />
      <BusinessDaysFold />
    </>
  );
}
