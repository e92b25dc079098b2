import type { RequestFor } from "../../api/tasks.js";
import { usePrice } from "../engine/use-price.js";
import { useResult } from "../engine/use-result.js";
import { explain } from "../form/refusal.js";
import { useText } from "../messages/use-text.js";
import { Trouble } from "./notices.js";
import { Table } from "./table.js";

type PriceRequest = RequestFor<"price">;

const KINDS = ["hullWhite", "liborMarket", "stochasticHjm"] as const;

/** One product under each model. */
export function ModelComparison({ request }: { request: PriceRequest }) {
  const text = useText();
  const { comparison: t, f } = text;
  const { version, task, market, product, model } = request;
  const models = useResult({ version, task: "comparableModels", market, model });
  const found = models.isBusy || models.refusal ? undefined : models.last?.result.models;
  const usePriceUnder = (kind: (typeof KINDS)[number]) => {
    const other = found?.find((each) => each.kind === kind);
    const method = kind === model.kind ? request.method : undefined;
    const job = usePrice<PriceRequest>(
      other && { version, task, market, product, model: other, method },
    );
    return { ...job, kind, isLeftOut: found && !other };
  };
  const jobs = [usePriceUnder(KINDS[0]), usePriceUnder(KINDS[1]), usePriceUnder(KINDS[2])];
  const rows = jobs.map(({ last, isBusy, refusal, kind, isLeftOut }) => {
    const result = isBusy || refusal ? undefined : last?.result;
    const figures = result
      ? [
          f.number(result.dirtyPrice),
          f.error(result.errorEstimate),
          f.number(result.straightPrice),
          f.number(result.optionValue),
        ]
      : [refusal ? explain(text, refusal) : isLeftOut ? t.leftOut : "…", "", "", ""];
    return [text.model.kinds[kind], ...figures];
  });
  return (
    <>
      <p class="hint">{t.note}</p>
      <Trouble outcome={{ ...models, last: undefined }} />
      <Table label={t.title} heading={t.heading} rows={rows} />
    </>
  );
}
