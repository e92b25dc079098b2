import type { Replay, ReplayedMonth } from "../../../generated/types.js";
import { axesFor } from "../../charts/axes.js";
import { Chart } from "../../charts/chart.js";
import { pointsOf, type Series } from "../../charts/spec.js";
import { type Catalogue, useText } from "../../messages/use-text.js";
import { Lead } from "../../parts/figures.js";
import { NONE } from "../../share/embedding.js";

type Field = Exclude<keyof ReplayedMonth, "date">;

function bothBonds(
  { tour }: Catalogue,
  { months }: Replay,
  straight: Field,
  callable: Field,
): Series[] {
  const line = (field: Field) =>
    pointsOf(
      months.filter((month) => month[field] !== undefined),
      ({ date }) => date,
      (month) => month[field] ?? 0,
    );
  return [
    { label: tour.straight, tone: "plain", mark: "line", points: line(straight) },
    { label: tour.callable, tone: "accent", mark: "line", points: line(callable) },
  ];
}

export function IncomeChart({ replay }: { replay: Replay }) {
  const text = useText();
  const [t, axes] = [text.replay, axesFor(text)];
  const { income = 0, straightIncome = 0 } = replay.months.at(-1) ?? {};
  return (
    <Chart
      name="income"
      title={t.income(income, straightIncome)}
      note={t.incomeNote}
      x={axes.date()}
      y={axes.number(t.interest)}
      marker={replay.call && Date.parse(replay.call.date)}
      series={bothBonds(text, replay, "straightIncome", "income")}
    />
  );
}

function ValueChart({ replay }: { replay: Replay }) {
  const text = useText();
  const [t, axes] = [text.replay, axesFor(text)];
  const prices = replay.months.map(({ cleanPrice = 100 }) => cleanPrice);
  return (
    <Chart
      name="values"
      title={t.values(Math.min(...prices), Math.max(...prices))}
      note={t.valuesNote}
      x={axes.date()}
      y={axes.number(text.bond.shifts.y)}
      marker={replay.call && Date.parse(replay.call.date)}
      series={bothBonds(text, replay, "straightCleanPrice", "cleanPrice")}
    />
  );
}

interface StoryProps {
  replay: Replay;
  years: number;
  /** The name of the only chart to draw. */
  only?: string;
}

export function Story({ replay, years, only }: StoryProps) {
  const t = useText().replay;
  const { coupon, straightCoupon, call, advantage, months } = replay;
  const [first, last] = [months[0], months.at(-1)];
  if (!first || !last) return null;
  const hasMatured = months.length > 12 * years;
  const isHeld = !hasMatured && !call && last.cleanPrice !== undefined;
  return (
    <>
      <p class="standfirst">{t.sold(first.date, years, coupon, straightCoupon)}</p>
      <div data-result="advantage" data-value={advantage}>
        <Lead
          sentences={[
            call ? t.called(call.date, call.rate) : t.notCalled,
            isHeld ? t.worth(last.date, last.cleanPrice ?? 0) : "",
            hasMatured ? t.outcome(last.date, advantage) : t.soFar(last.date, advantage),
          ]}
        />
      </div>
      {only !== "values" && only !== NONE && <IncomeChart replay={replay} />}
      {(!only || only === "values") && <ValueChart replay={replay} />}
    </>
  );
}
