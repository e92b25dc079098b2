import { useForm } from "../form/context.js";
import { DateField } from "../form/date-field.js";
import { NumberField } from "../form/number-field.js";
import { OptionalGroup } from "../form/optional-group.js";
import { Fold } from "../form/section.js";
import { useText } from "../messages/use-text.js";
import { CurveChoice } from "./named-curves.js";

const PATH = "product.makeWhole";

/** It unfolds for a bond that has such a call, or in a market where one `isUsual`. */
export function MakeWholeFold({ isUsual }: { isUsual: boolean }) {
  const t = useText().makeWhole;
  const form = useForm();
  if (!["fixedRate", "bond"].includes(form.get("product.kind"))) return null;
  return (
    <Fold title={t.title} paths={[PATH]} isWanted={isUsual || form.get(PATH) !== undefined}>
      <OptionalGroup path={PATH} label={t.title} hint={t.hint}>
        <NumberField
          half
          notation="basisPoints"
          path={`${PATH}.spread`}
          label={t.spread}
          hint={t.spreadHint}
        />
        <DateField half path={`${PATH}.until`} label={t.until} hint={t.untilHint} />
        <CurveChoice path={`${PATH}.curve`} label={t.curve} />
      </OptionalGroup>
    </Fold>
  );
}
