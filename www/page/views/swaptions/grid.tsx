import type { Market, Model, OptionQuotes, Warning } from "../../../generated/types.js";
import { HeatMap } from "../../charts/heat-map.js";
import { useJob } from "../../engine/use-job.js";
import { useForm } from "../../form/context.js";
import { fitOf } from "../../inputs/calibrate/fit-of.js";
import { canBeFitted } from "../../inputs/swaptions/fit-to.js";
import { paragraph } from "../../messages/format.js";
import { useText } from "../../messages/use-text.js";
import { Trouble, Warnings } from "../../parts/notices.js";
import { QuotesHeatMap } from "../../parts/quotes-heat-map.js";
import { toJson } from "../../share/json.js";

/** Misses under this are left pale, so that a close fit does not look like a poor one. */
const NOTABLE_MISS = 5e-4;

const isOfCurve = ({ code }: Warning) => code === "curveExtrapolated";

/** How near one model of the chosen kind can come to every quote at once. */
function Misses({ market, quotes, model }: { market: Market; quotes: OptionQuotes; model: Model }) {
  const text = useText();
  const [t, { f }] = [text.swaptions.misses, text];
  const form = useForm();
  const fit = canBeFitted(model.kind) ? fitOf(model) : undefined;
  const job = useJob(
    fit && {
      version: 1,
      task: "calibrate",
      curve: market.curve,
      quotes,
      fit,
      weighting: "volatility",
    },
  );
  if (!fit) return null;
  if (job.isBusy) return <p class="block hint">{t.fitting}</p>;
  if (job.refusal) return <p class="notice trouble">{t.failed}</p>;
  if (!job.last) return <Trouble outcome={{ ...job, last: undefined }} />;
  const found = job.last.result;
  const cells = found.quotes
    .flatMap((quote) => (quote.miss === undefined ? [] : { ...quote, value: quote.miss }))
    .sort((a, b) => Math.abs(b.value) - Math.abs(a.value));
  const [worst] = cells;
  if (!worst || found.rootMeanSquareMiss === undefined) return null;
  const name = text.model.kinds[model.kind];
  return (
    <div>
      <HeatMap
        title={t.title(name, found.rootMeanSquareMiss, text.calibration.quoteName(worst))}
        note={paragraph(t.note, t.apart, found.warnings.some(isOfCurve) && t.beyondCurve)}
        cells={cells}
        format={(miss) => f.number(1e4 * miss, 1)}
        shade={(miss) => miss / Math.max(Math.abs(worst.value), NOTABLE_MISS)}
      />
      <Warnings warnings={found.warnings.filter((each) => !isOfCurve(each))} />
      {toJson(found.model) !== toJson(model) && (
        <div class="buttons below-chart">
          <button type="button" onClick={() => form.set("model", found.model)}>
            {t.use}
          </button>
        </div>
      )}
    </div>
  );
}

/** The market's swaptions, if it has any, and the model's misses of them. */
export function SwaptionGrid({ market, model }: { market: Market; model: Model }) {
  const quotes = market.swaptions;
  if (!quotes) return null;
  return (
    <>
      <QuotesHeatMap quotes={quotes} />
      <Misses market={market} quotes={quotes} model={model} />
    </>
  );
}
