import type { PriceResult } from "../../../generated/types.js";
import { useText } from "../../messages/use-text.js";
import { Figures } from "../../parts/figures.js";

export function AfterTax({ afterTax }: Required<Pick<PriceResult, "afterTax">>) {
  const { tax: t, f } = useText();
  const { discountTaxedAs } = afterTax;
  const figures = (fields: (keyof typeof t.figures)[], write: typeof f.number) =>
    fields.map((field) => ({
      field: `afterTax.${field}`,
      value: afterTax[field],
      text: t.figures[field],
      format: (value: number) => write(value, 3),
    }));
  return (
    <section class="block stack">
      <h2>{t.results}</h2>
      <p data-result="afterTax.discountTaxedAs" data-value={discountTaxedAs}>
        {t.treatments[discountTaxedAs ?? "none"]}
      </p>
      <Figures
        small
        figures={[
          ...figures(["yield", "taxableEquivalentYield"], f.percent),
          ...figures(["marketDiscount", "deMinimisPrice"], f.number),
        ]}
      />
    </section>
  );
}
