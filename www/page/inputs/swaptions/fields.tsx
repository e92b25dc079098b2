import type { OptionQuotes } from "../../../generated/types.js";
import { useForm } from "../../form/context.js";
import { isWithin } from "../../form/path.js";
import { useFault } from "../../form/refusal.js";
import { Fold } from "../../form/section.js";
import { paragraph } from "../../messages/format.js";
import { useText } from "../../messages/use-text.js";
import { QuoteTermFields } from "../calibrate/quote-terms.js";
import { canBeFitted, fitToSwaptions, isFitted } from "./fit-to.js";
import { LoadSwaptions } from "./load.js";
import { isSample } from "./sample.js";

const PATH = "market.swaptions";

const TERMS = ["shift", "paymentsPerYear", "dayCount"].map((name) => `${PATH}.${name}`);

/** A refusal of the grid or of the fit, neither of which has a field. It names any quote at fault. */
function GridFault() {
  const { swaptions: t, calibration } = useText();
  const { refusal, get } = useForm();
  const field = refusal?.field ?? "";
  const isOfGrid = field === "fitTo" || (isWithin(field, PATH) && !TERMS.includes(field));
  const notation = /volatility|strike/.test(field) ? "percent" : "plain";
  const fault = useFault(isOfGrid ? field : PATH, t.title, notation);
  const [point] = field.match(/^market\.swaptions\.points\.\d+/) ?? [];
  const quote = point && get<OptionQuotes["points"][number] | undefined>(point);
  if (!fault) return null;
  return <p class="fault">{quote ? t.atQuote(calibration.quoteName(quote), fault) : fault}</p>;
}

/** Says whether the volatility comes from swaptions, and changes that. */
export function SwaptionSource() {
  const t = useText().swaptions;
  const form = useForm();
  const quotes = form.get<OptionQuotes | undefined>(PATH);
  const isFittable = canBeFitted(form.get("model.kind"));
  const state = !isFittable ? t.cannotBeFitted : isFitted(form) ? t.fitted : t.unused;
  return (
    <>
      {quotes && <p class="reminder">{paragraph(state, isSample(quotes) && t.sample)}</p>}
      <GridFault />
      <div class="buttons">
        {isFitted(form) ? (
          <button type="button" onClick={() => form.set("fitTo", undefined)}>
            {t.useTyped}
          </button>
        ) : (
          quotes && (
            <button type="button" onClick={() => fitToSwaptions(form)}>
              {isFittable ? t.fit : t.fitHullWhite}
            </button>
          )
        )}
        <LoadSwaptions />
      </div>
    </>
  );
}

/** The terms of a grid that has been loaded. */
export function SwaptionsFold() {
  const { swaptions: t, data, calibration } = useText();
  const form = useForm();
  const quotes = form.get<OptionQuotes | undefined>(PATH);
  if (!quotes) return null;
  const remove = () => {
    form.set(PATH, undefined);
    form.set("fitTo", undefined);
  };
  const summary = data.found.optionQuotes(
    quotes.points?.length ?? 0,
    calibration.instruments.swaption,
    calibration.conventions[quotes.convention],
  );
  return (
    <Fold title={t.title} paths={TERMS}>
      <p class="hint">{paragraph(summary, t.toReread)}</p>
      <QuoteTermFields prefix={`${PATH}.`} convention={quotes.convention} />
      <div class="buttons">
        <button type="button" onClick={remove}>
          {t.remove}
        </button>
      </div>
    </Fold>
  );
}
