import type { Market, Model } from "../../generated/types.js";
import { useForm } from "../form/context.js";
import { DateField } from "../form/date-field.js";
import { isWholeDate } from "../form/dates.js";
import { LoadRates } from "../inputs/load-rates.js";
import { ConstantVolatility } from "../inputs/model.js";
import { useWhoseRates } from "../inputs/whose-rates.js";
import { paragraph } from "../messages/format.js";
import { useText } from "../messages/use-text.js";

/** The date, the rates and the volatility that the verdict rests on: fields on the screen, and words on paper. */
export function Assumptions() {
  const { workspace: t, model: names } = useText();
  const form = useForm();
  const [market, model] = [form.get<Market>("market"), form.get<Model>("model")];
  const whose = useWhoseRates(market);
  const fitTo = form.get("fitTo");
  const volatility = fitTo ? undefined : form.get("model.volatility");
  const isTyped = "meanReversion" in model && !fitTo && typeof volatility !== "object";
  const modelName = fitTo ? t.fitted(names.kinds[model.kind]) : names.kinds[model.kind];
  const { spread, credit, valuationDate } = market;
  return (
    <>
      <fieldset class="assumptions" aria-label={t.assumptions}>
        <DateField path="market.valuationDate" name="assumed.date" label={t.on} />
        {isTyped ? (
          <ConstantVolatility name="assumed.volatility" label={t.volatility} />
        ) : (
          <p>{modelName}</p>
        )}
        <div class="whose">
          {t.rates} <LoadRates label={whose} />
        </div>
      </fieldset>
      <p class="printed hint">
        {paragraph(
          isWholeDate(valuationDate) && t.valued(valuationDate, whose),
          t.under(
            modelName,
            typeof volatility === "number" ? volatility : undefined,
            isTyped ? Number(form.get("model.meanReversion")) : undefined,
          ),
          form.get("task") !== "offer" &&
            typeof spread === "number" &&
            spread !== 0 &&
            t.spread(spread),
          credit && t.credit(credit.hazardRate, credit.recovery),
        )}
      </p>
    </>
  );
}
