// Where a curve came from. A request holds only its rates, so a link cannot say.
import type { Market } from "../../generated/types.js";
import { useText } from "../messages/use-text.js";
import { toJson } from "../share/json.js";
import { exampleMarket } from "../views/bond/example.js";
import { exampleNotes } from "../views/notes/examples.js";
import { useKept } from "../workspace/context.js";
import { type ExampleName, exampleMarkets } from "./examples.js";

interface Loaded extends Partial<Pick<Market, "curve" | "valuationDate">> {
  fileName: string;
}

const useLoaded = () => useKept<Loaded | undefined>("loadedRates", undefined);

/** Remembers the file that a curve was read from. */
export function useNameRates() {
  const [, update] = useLoaded();
  return ({ curve, valuationDate }: Partial<Market>, fileName: string) =>
    update(() => ({ curve, valuationDate, fileName }));
}

export function useWhoseRates({ curve }: Market): string {
  const { workspace: t, data } = useText();
  const [loaded] = useLoaded();
  const isOf = (market?: Partial<Market>) => toJson(market?.curve) === toJson(curve);
  if (loaded && isOf(loaded)) return t.loaded(loaded.fileName, loaded.valuationDate);
  if (isOf(exampleMarket)) return t.treasurySample(exampleMarket.valuationDate);
  const [name] = Object.entries(exampleMarkets).find(([, { market }]) => isOf(market)) ?? [];
  if (name) return t.sample(data.examples[name as ExampleName]);
  const note = Object.values(exampleNotes).find(({ market }) => isOf(market));
  if (note) return t.papersSample(note.market.valuationDate);
  return curve.kind === "flat" && typeof curve.rate === "number" ? t.flat(curve.rate) : t.entered;
}
