import { isWholeDate, monthsAfter, monthsBetween } from "../../form/dates.js";
import { valueAt, withValue } from "../../form/path.js";
import { floats, isPerpetual } from "../../inputs/product.js";
import { useText } from "../../messages/use-text.js";
import { useEditOffer, useKept, useWorkspace } from "../../workspace/context.js";
import { sharedIn } from "../../workspace/sharing.js";
import { datesIn } from "../../workspace/terms.js";
import { fromPreset, type OfferRequest, PRESET_NAMES, type PresetName } from "./presets.js";
import { ratePath } from "./sweeps.js";

/** The fields of this view that the user has typed in, even if only what was there. */
export const useTyped = () => useKept<string[]>("offerTyped", []);

const [MATURITY, FIRST_CALL] = ["product.maturityDate", "product.call.firstDate"];

const KEPT = ["rate", "alternativeCoupon", "product.issueDate", MATURITY, FIRST_CALL, "quote"];

const pathIn = (request: OfferRequest, name: string) =>
  name === "rate" ? ratePath(request) : name;

const valueIn = (request: OfferRequest, name: string) => valueAt(request, pathIn(request, name));

export function Presets({ request }: { request: OfferRequest }) {
  const t = useText().offer;
  const workspace = useWorkspace();
  const { date, termDates } = workspace;
  const editOffer = useEditOffer();
  const [typed] = useTyped();
  const [chosen, setChosen] = useKept<PresetName>("offerPreset", "deposit");
  const untouched = (name: PresetName): OfferRequest => ({
    ...request,
    quote: undefined,
    ...fromPreset(name, date),
  });
  const last = untouched(chosen);

  const choose = (name: PresetName) => {
    const isFixed = !floats(request.product) && !isPerpetual(request.product);
    // What differs from the last preset was typed in another view, or came with a file.
    const kept = KEPT.filter(
      (each) =>
        isFixed &&
        valueIn(request, each) !== undefined &&
        (typed.includes(each) || valueIn(request, each) !== valueIn(last, each)),
    );
    let offer = untouched(name);
    for (const each of kept) offer = withValue(offer, pathIn(offer, each), valueIn(request, each));
    const maturity = valueAt(offer, MATURITY);
    if (
      !kept.includes(FIRST_CALL) &&
      isWholeDate(maturity) &&
      String(valueAt(offer, FIRST_CALL)) >= maturity
    )
      offer = withValue(
        offer,
        FIRST_CALL,
        monthsAfter(date, Math.floor(monthsBetween(date, maturity) / 2)),
      );
    // A paper's note has a market of its own, and a template a spread, which leave with it.
    const { market, model, fitTo } = sharedIn(workspace);
    if (!isFixed) offer = { ...offer, market, model, fitTo, method: undefined };
    const typedDates = kept
      .map((each) => valueIn(request, each))
      .filter((value) => !termDates.includes(String(value)));
    setChosen(() => name);
    editOffer(
      () => offer,
      datesIn(offer.product).filter((each) => !typedDates.includes(each)),
    );
  };
  // The bond may since have been changed in its own view.
  const isAsChosen = ["kind", "dayCount", "calendar.name"].every(
    (path) => valueAt(request.product, path) === valueAt(last.product, path),
  );
  return (
    <fieldset class="buttons presets" aria-label={t.presetsLabel}>
      {PRESET_NAMES.map((name) => (
        <button
          key={name}
          type="button"
          aria-pressed={name === chosen && isAsChosen}
          onClick={() => choose(name)}
        >
          {t.presets[name]}
        </button>
      ))}
    </fieldset>
  );
}
