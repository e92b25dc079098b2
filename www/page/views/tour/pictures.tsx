// What each lesson draws.
import type { RequestFor } from "../../../api/tasks.js";
import { axesFor } from "../../charts/axes.js";
import { Chart } from "../../charts/chart.js";
import { pointsOf } from "../../charts/spec.js";
import { run, useComputed, useResult } from "../../engine/use-result.js";
import { yearsAfter } from "../../form/dates.js";
import { valueAt, withValue } from "../../form/path.js";
import { useText } from "../../messages/use-text.js";
import { Lead } from "../../parts/figures.js";
import { Trouble } from "../../parts/notices.js";
import { Waiting } from "../../parts/progress.js";
import { EndingsChart, ShiftChart } from "../bond/charts.js";
import type { NoteRequest } from "../notes/examples.js";
import { PathChart } from "../notes/path.js";
import { OfferVerdict } from "../offer/answer.js";
import type { OfferRequest } from "../offer/presets.js";
import { bondTermsOf } from "../reinvestment/bond-terms.js";
import { LossChart } from "../reinvestment/charts.js";
import { exampleReinvestment, type ReinvestmentRequest } from "../reinvestment/example.js";
import type { ReplayRequest } from "../replay/episodes.js";
import { IncomeChart } from "../replay/story.js";

type PriceRequest = RequestFor<"price">;

function fairCoupons(request: PriceRequest, signal: AbortSignal) {
  const after = async (years: number) => {
    const { parRate } = await run<PriceRequest>(
      {
        ...withValue(
          request,
          "product.call.firstDate",
          yearsAfter(request.market.valuationDate, years),
        ),
        include: ["parRate"],
      },
      signal,
    );
    return parRate ? [{ years, ...parRate }] : [];
  };
  return Promise.all([2, 3, 4, 5, 6, 7, 8, 9].map(after)).then((each) => each.flat());
}

export function FairCoupon({ request }: { request: PriceRequest }) {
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
      y={{ ...axes.percent(text.terms.coupon), domain: [0.04, Math.max(0.065, rows[0].rate)] }}
      series={[
        { label: t.straight, mark: "line", tone: "plain", points: line("straightRate") },
        { label: t.callable, mark: "line", tone: "accent", points: line("rate") },
      ]}
    />
  );
}

export function Lopsided({ request }: { request: PriceRequest }) {
  const prices = useResult<PriceRequest>({ ...request, include: ["shiftedPrices"] }).last?.result
    .shiftedPrices;
  return prices ? <ShiftChart prices={prices} /> : <Waiting />;
}

export function Timing({ request }: { request: PriceRequest }) {
  const result = useResult<PriceRequest>({ ...request, include: ["redemption"] }).last?.result;
  return result ? <EndingsChart product={request.product} result={result} /> : <Waiting />;
}

/** The same bond in the reinvestment calculator, whose volatility is a share of the yield and not points. */
export function reinvestmentOf({ product, market, model }: PriceRequest): ReinvestmentRequest {
  const terms = { ...exampleReinvestment, ...bondTermsOf(product, market.valuationDate) };
  const points = valueAt(model, "volatility");
  const sigma = typeof points === "number" ? Number((points / terms.yield).toPrecision(6)) : points;
  return withValue(terms, "process.sigma", sigma);
}

export function Reinvesting({ request }: { request: PriceRequest }) {
  const outcome = useResult<ReinvestmentRequest>({
    ...reinvestmentOf(request),
    include: ["losses"],
  });
  const losses = outcome.last?.result.losses;
  if (outcome.refusal) return <Trouble outcome={{ ...outcome, last: undefined }} />;
  return losses ? <LossChart losses={losses} isBrief /> : <Waiting />;
}

export function Replayed({ request }: { request: ReplayRequest }) {
  const t = useText().replay;
  const replay = useResult(request).last?.result;
  if (!replay) return <Waiting />;
  const { call, coupon, straightCoupon } = replay;
  return (
    <>
      <Lead
        class="standfirst"
        sentences={[
          t.pays(coupon, straightCoupon),
          call ? t.called(call.date, call.rate) : t.notCalled,
        ]}
      />
      <IncomeChart replay={replay} />
      <p class="hint">{t.simplified}</p>
    </>
  );
}

export function Weighing({ request }: { request: OfferRequest }) {
  const { last } = useResult(request);
  return last ? <OfferVerdict {...last} /> : <Waiting />;
}

export function Melting({ request: { market, product } }: { request: NoteRequest }) {
  const value = market.curve.kind === "flat" ? market.curve.rate : undefined;
  return typeof value === "number" ? (
    <PathChart note={product} fixings={[{ date: product.issueDate, value }]} />
  ) : null;
}
