import type { RequestFor } from "../../../api/tasks.js";
import type { PriceResult, Product } from "../../../generated/types.js";
import { useJob } from "../../engine/use-job.js";
import { useForm } from "../../form/context.js";
import { DateField } from "../../form/date-field.js";
import { Choice, ChoiceField } from "../../form/fields.js";
import { NumberField, PercentField } from "../../form/number-field.js";
import { Fold, Section } from "../../form/section.js";
import { FREQUENCIES } from "../../inputs/choices.js";
import { RatesFold } from "../../inputs/market.js";
import { MethodFields } from "../../inputs/method.js";
import { ModelFields } from "../../inputs/model.js";
import { type Catalogue, useText } from "../../messages/use-text.js";
import { Figures, Lead } from "../../parts/figures.js";
import { Workbench } from "../../parts/workbench.js";
import { useKept, useWorkspace } from "../../workspace/context.js";
import { redated } from "../../workspace/terms.js";
import { exampleMarket } from "../bond/example.js";
import type { ViewProps } from "../props.js";
import { ModelCharts, ResponseChart, ShareChart } from "./charts.js";
import { OPTION_MODELS, usualOptions } from "./example.js";

function OptionTerms() {
  const { options: t, terms, market, calibration } = useText();
  const form = useForm();
  const kind = form.get<keyof typeof usualOptions>("product.kind");
  const isCap = kind === "capFloor";
  const [drafts, setDrafts] = useKept<Record<string, Product>>("optionDrafts", {});
  const { date } = useWorkspace();
  const choose = (choice: typeof kind) => {
    setDrafts((all) => ({ ...all, [kind]: form.get("product") }));
    form.set(
      "product",
      drafts[choice] ?? redated(usualOptions[choice], exampleMarket.valuationDate, date),
    );
  };
  const Strike = isCap ? PercentField : NumberField;
  return (
    <Section title={t.title}>
      <Choice
        path="product.kind"
        label={terms.kind}
        hint={t.kindHints[kind]}
        choices={t.kinds}
        value={kind}
        onChange={choose}
      />
      <ChoiceField half path="product.right" label={t.right} choices={t.rights[kind]} />
      <Strike half path="product.strike" label={calibration.strike} />
      <DateField
        half
        path={isCap ? "product.startDate" : "product.expiryDate"}
        label={isCap ? t.startDate : t.expiryDate}
      />
      <DateField half path="product.maturityDate" label={terms.maturityDate} />
      {isCap && (
        <ChoiceField
          half
          path="product.paymentsPerYear"
          label={market.paymentsPerYear}
          choices={FREQUENCIES}
        />
      )}
    </Section>
  );
}

function optionInWords({ options: t, words, f }: Catalogue, product: Product): string {
  if (product.kind === "capFloor")
    return words.option(
      t.rights.capFloor[product.right],
      f.shortPercent(product.strike),
      product.startDate,
      product.maturityDate,
    );
  if (product.kind !== "bondOption") return "";
  return words.option(
    t.rights.bondOption[product.right],
    f.short(product.strike),
    product.expiryDate,
    product.maturityDate,
  );
}

function OptionAnswer({ result }: { result: PriceResult }) {
  const { options: t, f } = useText();
  const volatilities = (["blackVolatility", "normalVolatility"] as const).filter(
    (field) => result[field] !== undefined,
  );
  return (
    <Figures
      figures={[
        {
          field: "dirtyPrice",
          value: result.dirtyPrice,
          text: t.figures.dirtyPrice,
          format: (price) => f.number(price, 4),
          error: f.error(result.errorEstimate),
        },
        ...volatilities.map((field) => ({
          field,
          value: result[field],
          text: t.figures[field],
          format: f.percent,
        })),
      ]}
    />
  );
}

export function OptionsView({ request, update }: ViewProps<RequestFor<"price">>) {
  const t = useText();
  const job = useJob(request);
  const { input, result } = job.last ?? {};
  const model = input?.model;
  return (
    <Workbench
      request={request}
      update={update}
      outcome={job}
      verdict={result && <Lead sentences={[t.options.worth(result.dirtyPrice)]} />}
      answer={
        input &&
        result && (
          <>
            <OptionAnswer result={result} />
            <p class="printed">{optionInWords(t, input.product)}</p>
          </>
        )
      }
      inputs={
        <>
          <OptionTerms />
          <Section title={t.model.kind}>
            <ModelFields kinds={OPTION_MODELS} />
          </Section>
          <RatesFold />
          <Fold title={t.method.kind} paths={["method"]}>
            <MethodFields kinds={["analytic", "monteCarlo"]} />
          </Fold>
        </>
      }
    >
      {input && <ModelCharts curve={input.market.curve} model={input.model} />}
      {input && model?.kind === "stochasticHjm" && (
        <ShareChart curve={input.market.curve} model={model} />
      )}
      {input &&
        model?.kind === "stochasticHjm" &&
        (["rateWeight", "rho", "sigma"] as const).map((name) => (
          <ResponseChart key={name} curve={input.market.curve} model={model} name={name} />
        ))}
    </Workbench>
  );
}
