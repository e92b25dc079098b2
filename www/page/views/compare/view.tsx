import type { Holding } from "../../../generated/types.js";
import { useForm } from "../../form/context.js";
import { Field } from "../../form/field.js";
import { Part } from "../../form/part.js";
import { isWithin } from "../../form/path.js";
import { useFault } from "../../form/refusal.js";
import { Section } from "../../form/section.js";
import { RatesFold } from "../../inputs/market.js";
import { ModelFold, VolatilityGroup } from "../../inputs/model.js";
import { QuoteField } from "../../inputs/price-field.js";
import { useText } from "../../messages/use-text.js";
import { Workbench } from "../../parts/workbench.js";
import { priceRequestIn } from "../portfolio/price-request.js";
import type { Navigation, ViewProps } from "../props.js";
import { SampleNotice } from "../swaptions/sample-notice.js";
import { CompareVerdict, MovesChart, RepaidChart, SideBySide } from "./results.js";
import { type CompareRequest, useComparison } from "./use-comparison.js";

function Pinned({ pin, index, onOpen }: { pin: Holding; index: number; onOpen: () => void }) {
  const t = useText().compare;
  const form = useForm();
  const path = `bonds.${index}`;
  const refused = form.refusal?.field ?? "";
  const fault = useFault(
    isWithin(refused, `${path}.product`) ? refused : `${path}.quote`,
    pin.name ?? "",
  );
  const remove = () => form.set("bonds", form.get<Holding[]>("bonds").toSpliced(index, 1));
  return (
    <Part title={pin.name || String(index + 1)} removal={t.unpin(pin.name ?? "")} onRemove={remove}>
      <Field half label={t.name}>
        {(attributes) => (
          <input
            {...attributes}
            type="text"
            name={`${path}.name`}
            value={pin.name}
            onInput={({ currentTarget }) => form.set(`${path}.name`, currentTarget.value)}
          />
        )}
      </Field>
      <QuoteField path={`${path}.quote`} />
      {fault && <p class="fault">{fault}</p>}
      <div class="buttons">
        <button type="button" onClick={onOpen}>
          {t.open}
        </button>
      </div>
    </Part>
  );
}

function Pins({ request, update, open }: ViewProps<CompareRequest> & Navigation) {
  const t = useText().compare;
  const outcome = useComparison(request);
  const { input, result } = outcome.last ?? {};
  const openPin = ({ product, quote }: Holding) =>
    product && open({ ...priceRequestIn(request, product), quote });
  return (
    <Workbench
      request={request}
      update={update}
      outcome={outcome}
      verdict={result && <CompareVerdict bonds={result.bonds} />}
      answer={
        input &&
        result && (
          <>
            <SideBySide bonds={result.bonds} />
            <SampleNotice {...input} />
          </>
        )
      }
      inputs={
        <>
          <Section title={t.title}>
            {request.bonds.map((pin, index) => (
              <Pinned key={index} pin={pin} index={index} onOpen={() => openPin(pin)} />
            ))}
            <p class="hint">{t.priced}</p>
          </Section>
          <VolatilityGroup />
          <RatesFold />
          <ModelFold />
        </>
      }
    >
      {result && <MovesChart bonds={result.bonds} />}
      {input && result && <RepaidChart bonds={result.bonds} date={input.market.valuationDate} />}
    </Workbench>
  );
}

/** The pinned bonds side by side, each at its own price. */
export function CompareView(props: ViewProps<CompareRequest> & Navigation) {
  const t = useText().compare;
  return props.request.bonds.length > 0 ? (
    <Pins {...props} />
  ) : (
    <p class="lesson standfirst">{t.empty}</p>
  );
}
