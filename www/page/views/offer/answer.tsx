import type { OfferFuture, OfferResult } from "../../../generated/types.js";
import { axesFor } from "../../charts/axes.js";
import { Chart } from "../../charts/chart.js";
import { pointsOf } from "../../charts/spec.js";
import type { Security } from "../../inputs/product.js";
import { paragraph } from "../../messages/format.js";
import { useText } from "../../messages/use-text.js";
import { Figures, ifFound, Lead } from "../../parts/figures.js";
import { Table } from "../../parts/table.js";
import { termsInWords } from "../security/in-words.js";
import { moneyFor } from "./money.js";
import type { OfferRequest } from "./presets.js";
import type { Sweep } from "./sweeps.js";

export interface Answered {
  input: OfferRequest;
  result: OfferResult;
}

/** A gap under a hundredth of a point of the amount, or within its error, decides nothing. */
function isFair({ input, result }: Answered): boolean {
  return Math.abs(result.advantage) <= Math.max(1e-4 * input.amount, 2 * result.advantageError);
}

export function OfferVerdict(answered: Answered) {
  const { offer: t, f } = useText();
  const {
    breakEvenCoupon: needed,
    coupon,
    advantage,
    ordinaryVolatilities: ordinary,
  } = answered.result;
  const money = moneyFor(f, answered.input);
  const flip = ordinary?.breakEven;
  return (
    <>
      <Lead
        sentences={[
          needed === undefined ? t.noRate(coupon) : t.needs(needed, coupon),
          isFair(answered) ? t.fair : t.gap(money(Math.abs(advantage)), advantage > 0),
        ]}
      />
      {ordinary && flip !== undefined && (
        <p class="flip">
          {t.flips(flip, advantage < 0, advantage < 0 === ordinary.low.advantage > 0)}
        </p>
      )}
    </>
  );
}

export function Reasons({ input, result }: Answered) {
  const text = useText();
  const { offer: t, f } = text;
  const { ordinaryVolatilities: ordinary, callProbability, optionValue } = result;
  const money = moneyFor(f, input);
  return (
    <section class="reasons on-paper">
      <p class="standfirst">
        {paragraph(
          t.against(money(input.amount), input.alternativeCoupon),
          Math.abs(result.cost / input.amount - 1) > 1e-3 && t.costs(money(result.cost)),
          ordinary &&
            (ordinary.breakEven === undefined ? t.holds : t.ordinary)(
              ordinary.low.volatility,
              ordinary.high.volatility,
            ),
        )}
      </p>
      <Figures
        figures={[
          ...ifFound({
            field: "breakEvenCoupon",
            value: result.breakEvenCoupon,
            text: t.figures.breakEvenCoupon,
            format: f.percent,
          }),
          {
            field: "advantage",
            value: result.advantage,
            text: t.figures.advantage,
            format: money,
            error: result.advantageError >= 0.5 ? f.error(result.advantageError) : undefined,
          },
          { field: "optionValue", value: optionValue, text: t.figures.optionValue, format: money },
          ...ifFound({
            field: "callProbability",
            value: callProbability,
            text: t.figures.callProbability,
            format: f.chance,
          }),
        ]}
      />
      <p class="hint terms">
        {termsInWords(text, input.product as Security, input.quote ?? { cleanPrice: 100 })}
      </p>
    </section>
  );
}

export function Futures({
  input,
  futures,
  isBusy,
}: {
  input: OfferRequest;
  futures: OfferFuture[];
  isBusy: boolean;
}) {
  const { offer, f } = useText();
  const [t, money] = [offer.futures, moneyFor(f, input)];
  const [fall] = futures;
  const row = (label: string, cell: (future: OfferFuture) => string) => [
    label,
    ...futures.map(cell),
  ];
  const title =
    fall && fall.shift < 0
      ? t.title(
          money(Math.abs(fall.interest - fall.plainInterest)),
          fall.interest > fall.plainInterest,
        )
      : t.label;
  return (
    <section class="block on-paper futures later" aria-busy={isBusy}>
      <h2>{title}</h2>
      <p class="hint">{t.note}</p>
      <Table
        label={t.label}
        heading={[t.ifRates, ...futures.map(({ shift }) => t.moves(shift))]}
        rows={[
          row(t.repaid, ({ repaidOn }) => f.shortMonth(repaidOn)),
          row(t.reinvested, ({ early }) => (early ? f.percent(early.reinvestedAt) : "–")),
          row(t.interest, ({ interest }) => money(interest)),
          row(t.plainInterest, ({ plainInterest }) => money(plainInterest)),
          row(t.sale, ({ saleValue }) => money(saleValue)),
          row(t.plainSale, ({ plainSaleValue }) => money(plainSaleValue)),
        ]}
      />
    </section>
  );
}

export function SaleChart({ input, futures }: { input: OfferRequest; futures: OfferFuture[] }) {
  const text = useText();
  const [t, money] = [text.offer.sale, moneyFor(text.f, input)];
  const [fall, stay] = futures;
  if (!fall || stay?.shift !== 0) return null;
  const line = (field: "saleValue" | "plainSaleValue") =>
    pointsOf(
      futures,
      ({ shift }) => shift,
      (future) => future[field],
    );
  return (
    <Chart
      name="sale"
      title={t.title(
        money(fall.saleValue - stay.saleValue),
        money(fall.plainSaleValue - stay.plainSaleValue),
      )}
      x={axesFor(text).change(text.bond.shifts.x)}
      y={{ label: t.y, format: money, tick: text.f.compact }}
      marker={0}
      series={[
        { label: t.plain, mark: "line", tone: "plain", points: line("plainSaleValue") },
        { label: t.offer, mark: "line", tone: "accent", points: line("saleValue") },
      ]}
    />
  );
}

export function VolatilityChart({
  sweep: { points, current },
  coupon,
}: {
  sweep: Sweep;
  coupon: number;
}) {
  const text = useText();
  const [t, axes] = [text.offer.volatility, axesFor(text)];
  const needed = points.flatMap(({ value: x, result: { breakEvenCoupon: y } }) =>
    y === undefined ? [] : [{ x, y }],
  );
  const [first, last] = [needed[0], needed.at(-1)];
  // With no call it is flat, and says nothing.
  if (!first || !last || Math.abs(last.y - first.y) < 1e-4) return null;
  return (
    <Chart
      name="volatility"
      title={t.title(first.y, last.y)}
      note={t.note}
      x={axes.percent(text.model.volatility)}
      y={axes.percent(t.needs)}
      marker={current}
      series={[
        {
          label: t.pays,
          mark: "dashed",
          tone: "plain",
          points: needed.map(({ x }) => ({ x, y: coupon })),
        },
        { label: t.needs, mark: "line", tone: "accent", points: needed },
      ]}
    />
  );
}
