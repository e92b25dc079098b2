import type {
  BoundaryPoint,
  PriceResult,
  Product,
  ShiftedPrice,
  Side,
} from "../../../generated/types.js";
import { axesFor } from "../../charts/axes.js";
import { Chart } from "../../charts/chart.js";
import { pointsOf, type Series, stacked } from "../../charts/spec.js";
import { paragraph } from "../../messages/format.js";
import { useText } from "../../messages/use-text.js";

export function ShiftChart({ prices }: { prices: ShiftedPrice[] }) {
  const text = useText();
  const [t, axes] = [text.bond.shifts, axesFor(text)];
  const gain = (field: "dirtyPrice" | "straightPrice") => {
    const at = (shift: number) =>
      prices.find((price) => price.shift === shift)?.[field] ?? Number.NaN;
    return at(-0.01) - at(0);
  };
  const hasRights = prices.some((price) => price.dirtyPrice !== price.straightPrice);
  const title = hasRights
    ? t.title(gain("dirtyPrice"), gain("straightPrice"))
    : t.titleStraight(gain("dirtyPrice"));
  const line = (field: "dirtyPrice" | "straightPrice") =>
    pointsOf(
      prices,
      ({ shift }) => shift,
      (price) => price[field],
    );
  return (
    <Chart
      name="shiftedPrices"
      title={Number.isNaN(gain("dirtyPrice")) ? t.note : title}
      note={t.note}
      x={axes.change(t.x)}
      y={axes.number(t.y)}
      marker={0}
      series={[
        {
          label: t.straight,
          mark: "line",
          tone: "plain",
          points: hasRights ? line("straightPrice") : [],
        },
        { label: t.bond, mark: "line", tone: "accent", points: line("dirtyPrice") },
      ]}
    />
  );
}

/** More dates than this are too thin to see, and are summed by year. */
const MOST_BARS = 130;

export function EndingsChart({ product, result }: { product: Product; result: PriceResult }) {
  const text = useText();
  const [t, axes] = [text.bond.endings, axesFor(text)];
  const { redemption } = result;
  const until = redemption?.until;
  const maturity = until ?? product.maturityDate;
  if (!redemption || !maturity) return null;
  const byYear = redemption.dates.length > MOST_BARS;
  const atMaturity = { date: maturity, probability: redemption.maturityProbability };
  const bars = (endings: (typeof atMaturity)[]) =>
    pointsOf(
      endings,
      ({ date }) => (byYear ? date.slice(0, 4) : date),
      ({ probability }) => probability,
    );
  const of = (side?: Side) => bars(redemption.dates.filter((ending) => ending.side === side));

  const defaults =
    redemption.defaultProbability > 0 ? t.defaults(redemption.defaultProbability) : "";
  const early =
    redemption.callProbability + redemption.putProbability + redemption.targetProbability;
  return (
    <Chart
      name="redemption"
      title={
        until
          ? t.perpetualTitle(early, atMaturity.probability, until)
          : t.title(early, atMaturity.probability)
      }
      note={paragraph(byYear ? t.noteByYear : t.note, defaults, text.app.implied)}
      x={byYear ? axes.year() : axes.date()}
      y={axes.percent(t.y)}
      series={stacked([
        { label: t.call, mark: "bars", tone: "accent", points: of("call") },
        { label: t.put, mark: "bars", tone: "plain", points: of("put") },
        { label: t.target, mark: "bars", tone: "plain", points: of(undefined) },
        {
          label: until ? t.outstanding : t.maturity,
          mark: "bars",
          tone: "faint",
          points: bars([atMaturity]),
        },
      ])}
    />
  );
}

export function BoundaryChart({ boundary }: { boundary: BoundaryPoint[] }) {
  const text = useText();
  const [t, axes] = [text.bond.boundary, axesFor(text)];
  const first = boundary.find(({ side }) => side === "call") ?? boundary[0];
  if (!first) return <p class="block">{t.none}</p>;
  const line = (side: Side): Series => ({
    label: t[side],
    mark: "line",
    tone: side === first.side ? "accent" : "plain",
    points: pointsOf(
      boundary.filter((point) => point.side === side),
      ({ date }) => date,
      ({ termRate }) => termRate,
    ),
  });
  const forwards = pointsOf(
    boundary,
    ({ date }) => date,
    (point) => point.forwardTermRate,
  );
  return (
    <Chart
      name="exerciseBoundary"
      title={t[`${first.side}Title`](first.date, first.termRate)}
      note={t.note}
      x={axes.date()}
      y={axes.percent(t.y)}
      series={[
        { label: t.forward, mark: "dashed", tone: "plain", points: forwards },
        line("put"),
        line("call"),
      ]}
    />
  );
}
