import type { ComponentType } from "preact";
import type { RequestFor } from "../../../api/tasks.js";
import type { Request } from "../../../generated/types.js";
import { axesFor } from "../../charts/axes.js";
import { Chart } from "../../charts/chart.js";
import { pointsOf } from "../../charts/spec.js";
import { run, useComputed, useResult } from "../../engine/use-result.js";
import { yearsAfter } from "../../form/dates.js";
import { withValue } from "../../form/path.js";
import { useText } from "../../messages/use-text.js";
import { Waiting } from "../../parts/progress.js";
import { EndingsChart, ShiftChart } from "../bond/charts.js";
import { exampleBond } from "../bond/example.js";
import { exampleNotes, type NoteRequest } from "../notes/examples.js";
import { PathChart } from "../notes/path.js";
import { LossChart } from "../reinvestment/charts.js";
import { exampleReinvestment, type ReinvestmentRequest } from "../reinvestment/example.js";

type PriceRequest = RequestFor<"price">;

interface Lesson<R> {
  request: R;
  /** The one field that the learner moves, and its slider's range and step in percent. */
  path: string;
  slider: [number, number, number];
  Picture: ComponentType<{ request: R }>;
}

const lesson = <R extends Request>(parts: Lesson<R>) => parts as unknown as Lesson<Request>;

const today = exampleBond.market.valuationDate;

const bond: PriceRequest = {
  ...exampleBond,
  market: { valuationDate: today, curve: { kind: "flat", rate: 0.045, compounding: "annual" } },
  product: {
    kind: "fixedRate",
    issueDate: today,
    maturityDate: yearsAfter(today, 20),
    coupon: 0.055,
    couponsPerYear: 1,
    dayCount: "30/360",
    call: { firstDate: yearsAfter(today, 2), everyMonths: 12 },
  },
};

function fairCoupons(request: PriceRequest, signal: AbortSignal) {
  const after = async (years: number) => {
    const { parRate } = await run<PriceRequest>(
      {
        ...withValue(request, "product.call.firstDate", yearsAfter(today, years)),
        include: ["parRate"],
      },
      signal,
    );
    return parRate ? [{ years, ...parRate }] : [];
  };
  return Promise.all([2, 4, 6, 8, 10, 14, 18].map(after)).then((each) => each.flat());
}

function FairCoupon({ request }: { request: PriceRequest }) {
  const text = useText();
  const [t, axes] = [text.tour, axesFor(text)];
  const rows = useComputed(request, fairCoupons).last?.result;
  if (!rows?.[0]) return <Waiting />;
  const line = (field: "rate" | "straightRate") =>
    pointsOf(
      rows,
      ({ years }) => years,
      (row) => row[field],
    );
  return (
    <Chart
      title={t.fairCoupon(rows[0].rate, rows[0].straightRate)}
      note={text.desk.parRate.note}
      x={axes.count(text.desk.inputs.firstCall)}
      y={{ ...axes.percent(text.terms.coupon), domain: [0.04, Math.max(0.07, rows[0].rate)] }}
      series={[
        { label: t.straight, mark: "line", tone: "plain", points: line("straightRate") },
        { label: t.callable, mark: "line", tone: "accent", points: line("rate") },
      ]}
    />
  );
}

function Lopsided({ request }: { request: PriceRequest }) {
  const prices = useResult<PriceRequest>({ ...request, include: ["shiftedPrices"] }).last?.result
    .shiftedPrices;
  return prices ? <ShiftChart prices={prices} /> : <Waiting />;
}

function Timing({ request }: { request: PriceRequest }) {
  const result = useResult<PriceRequest>({ ...request, include: ["redemption"] }).last?.result;
  return result ? <EndingsChart product={request.product} result={result} /> : <Waiting />;
}

function Reinvesting({ request }: { request: ReinvestmentRequest }) {
  const losses = useResult<ReinvestmentRequest>({ ...request, include: ["losses"] }).last?.result
    .losses;
  return losses ? <LossChart losses={losses} /> : <Waiting />;
}

function Melting({ request: { market, product } }: { request: NoteRequest }) {
  const value = market.curve.kind === "flat" ? market.curve.rate : undefined;
  return typeof value === "number" ? (
    <PathChart note={product} fixings={[{ date: product.issueDate, value }]} />
  ) : null;
}

const snowball = withValue(exampleNotes.snowball, "market.curve", {
  kind: "flat",
  rate: 0.035,
  compounding: "quarterly",
});

export const lessons = [
  lesson({ request: bond, path: "model.volatility", slider: [0, 2, 0.05], Picture: FairCoupon }),
  lesson({ request: bond, path: "product.coupon", slider: [2, 9, 0.1], Picture: Lopsided }),
  lesson({ request: bond, path: "market.curve.rate", slider: [1, 9, 0.1], Picture: Timing }),
  lesson({
    request: exampleReinvestment,
    path: "process.sigma",
    slider: [5, 40, 1],
    Picture: Reinvesting,
  }),
  lesson({ request: snowball, path: "market.curve.rate", slider: [1, 4, 0.05], Picture: Melting }),
];
