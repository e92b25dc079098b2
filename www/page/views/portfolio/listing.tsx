import type { Holding } from "../../../generated/types.js";
import { useForm } from "../../form/context.js";
import type { Data } from "../../inputs/import/importer.js";
import { useText } from "../../messages/use-text.js";
import { Confirm } from "../../parts/dialog.js";
import { useSearch } from "./bond-table.js";

/** Most common first. */
export function currenciesOf(bonds: Holding[]): string[] {
  const counts = new Map<string, number>();
  for (const { currency } of bonds)
    if (currency) counts.set(currency, (counts.get(currency) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1]).map(([currency]) => currency);
}

/** Makes a file's bonds the form's portfolio. */
export function TakeListing({
  data: { rows, date },
  onDone,
}: {
  data: Data<"bondListing">;
  onDone: () => void;
}) {
  const t = useText().portfolio;
  const form = useForm();
  const [, search] = useSearch();
  const [found, old] = [currenciesOf(rows), form.get<string | undefined>("currency")];
  const currency = old && found.includes(old) ? old : found[0];
  const take = () => {
    form.set("bonds", rows);
    form.set("quoteDate", date);
    form.set("currency", currency);
    // A search is of the last bonds, and would hide these.
    search(() => "");
    onDone();
  };
  return (
    <>
      {old && currency && currency !== old && <p class="notice">{t.otherRates(currency, old)}</p>}
      <Confirm label={t.take} onClick={take} />
    </>
  );
}
