// Results for analysts, each computed when it is opened.
import type { ComponentChildren } from "preact";
import type { RequestFor } from "../../../api/tasks.js";
import type { PriceResult } from "../../../generated/types.js";
import { useJob } from "../../engine/use-job.js";
import { useText } from "../../messages/use-text.js";
import { Disclosure } from "../../parts/disclosure.js";
import { Trouble } from "../../parts/notices.js";
import { Progress, Waiting } from "../../parts/progress.js";
import { ShiftChart } from "../bond/charts.js";
import { FieldSweeps, Sweeps } from "./sweeps.js";
import { KeyRates, ParRate, Payments, Scenarios, Sensitivities, WhatIfs } from "./tables.js";
import { unquoted } from "./use-quoted.js";
import { VegaByExpiry } from "./vega-by-expiry.js";

type PriceRequest = RequestFor<"price">;

const DRAW = {
  parRate: (result) => <ParRate {...result} />,
  sensitivities: (result) => <Sensitivities {...result} />,
  shiftedPrices: ({ shiftedPrices }) => shiftedPrices && <ShiftChart prices={shiftedPrices} />,
  keyRates: ({ keyRates }) => keyRates && <KeyRates keyRates={keyRates} />,
  scenarios: ({ scenarios, dirtyPrice }) =>
    scenarios && <Scenarios scenarios={scenarios} price={dirtyPrice} />,
  cashFlows: (result) => <Payments {...result} />,
  whatIfs: ({ whatIfs }) => whatIfs && <WhatIfs whatIfs={whatIfs} />,
  sweeps: ({ sweeps }, request) =>
    sweeps && (
      <>
        <Sweeps sweeps={sweeps} />
        <FieldSweeps request={request} />
      </>
    ),
  vegaByExpiry: ({ vegaByExpiry }, { market }) =>
    vegaByExpiry && (
      <VegaByExpiry vegas={vegaByExpiry} isNormal={market.swaptions?.convention === "normal"} />
    ),
} satisfies Record<string, (result: PriceResult, request: PriceRequest) => ComponentChildren>;

export type Measure = keyof typeof DRAW;

/** What any bond or note has. */
export const COMMON_MEASURES: Measure[] = [
  "keyRates",
  "scenarios",
  "cashFlows",
  "whatIfs",
  "sweeps",
];

/** Computes one result, and shows it as it settles. */
function Computed({ request, measure }: { request: PriceRequest; measure: Measure }) {
  const job = useJob<PriceRequest>({ ...unquoted(request), include: [measure] });
  const soFar = job.isBusy ? job.estimates.at(-1) : undefined;
  const shown = soFar ? { input: request, result: soFar } : job.last;
  return (
    <div aria-busy={job.isBusy}>
      <Progress job={job} />
      <Trouble outcome={job} />
      {shown ? DRAW[measure](shown.result, shown.input) : job.isBusy && <Waiting />}
    </div>
  );
}

export function Measures({ request, measures }: { request: PriceRequest; measures: Measure[] }) {
  const t = useText().desk;
  return measures.map((measure) => (
    <Disclosure key={measure} title={t[measure].title}>
      <p class="hint">{t[measure].note}</p>
      <Computed request={request} measure={measure} />
    </Disclosure>
  ));
}
