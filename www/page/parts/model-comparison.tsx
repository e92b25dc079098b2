import type { RequestFor } from "../../api/tasks.js";
import type { Model } from "../../generated/types.js";
import { runJob } from "../engine/job.js";
import { useJob } from "../engine/use-job.js";
import { run, useComputed } from "../engine/use-result.js";
import { yearsAfter } from "../form/dates.js";
import { explain } from "../form/refusal.js";
import { usualFactor, usualModels } from "../inputs/usual-models.js";
import { useText } from "../messages/use-text.js";
import { Trouble } from "./notices.js";
import { Table } from "./table.js";

type PriceRequest = RequestFor<"price">;
type Basis = Pick<PriceRequest, "market" | "model">;

/** The simulated models, each scaled to give a ten-year at-the-money cap about the price that `model` gives. */
async function comparableModels({ market, model }: Basis, signal: AbortSignal) {
  const { curve, valuationDate } = market;
  const points = [{ years: 10, volatility: 0.01 }];
  const quoted = await run(
    {
      version: 1,
      task: "quotes",
      curve,
      quotes: { instrument: "cap", convention: "normal", points },
    },
    signal,
  );
  const capUnder = (model: Model) =>
    runJob(
      {
        version: 1,
        task: "price",
        market: { valuationDate, curve },
        model,
        product: {
          kind: "capFloor",
          right: "call",
          startDate: yearsAfter(valuationDate, 1),
          maturityDate: yearsAfter(valuationDate, 10),
          strike: quoted.quotes[0]?.strike ?? 0,
          paymentsPerYear: 1,
          dayCount: "30/360",
        },
      },
      signal,
    );
  const { normalVolatility = 0, blackVolatility = 0 } = await capUnder(model);
  const scaleOf = async (usual: Model) =>
    normalVolatility / ((await capUnder(usual)).normalVolatility ?? Number.NaN);
  const { hullWhite, liborMarket, stochasticHjm } = usualModels;
  const scale = await scaleOf(stochasticHjm);
  const factor = {
    ...usualFactor,
    alpha0: scale * usualFactor.alpha0,
    alpha1: scale * usualFactor.alpha1,
  };
  const models: Model[] = [
    { ...hullWhite, volatility: Number(hullWhite.volatility) * (await scaleOf(hullWhite)) },
    { ...liborMarket, volatility: { kind: "flat", value: blackVolatility } },
    { ...stochasticHjm, factors: [factor] },
  ];
  return models.map((each) => (each.kind === model.kind ? model : each));
}

/** One product under each model. */
export function ModelComparison({ request }: { request: PriceRequest }) {
  const text = useText();
  const { comparison: t, f } = text;
  const { version, task, market, product, model } = request;
  const models = useComputed({ market, model }, comparableModels);
  const usePrice = (index: number) => {
    const other = models.isBusy || models.refusal ? undefined : models.last?.result[index];
    const method = other?.kind === model.kind ? request.method : undefined;
    return useJob<PriceRequest>(other && { version, task, market, product, model: other, method });
  };
  const jobs = [usePrice(0), usePrice(1), usePrice(2)];
  const { hullWhite, liborMarket, stochasticHjm } = text.model.kinds;
  const rows = jobs.map(({ last, isBusy, refusal }, index) => {
    const result = isBusy || refusal ? undefined : last?.result;
    const figures = result
      ? [
          f.number(result.dirtyPrice),
          f.error(result.errorEstimate),
          f.number(result.straightPrice),
          f.number(result.optionValue),
        ]
      : [refusal ? explain(text, refusal) : "…", "", "", ""];
    return [[hullWhite, liborMarket, stochasticHjm][index], ...figures];
  });
  return (
    <>
      <p class="hint">{t.note}</p>
      <Trouble outcome={{ ...models, last: undefined }} />
      <Table label={t.title} heading={t.heading} rows={rows} />
    </>
  );
}
