import { useState } from "preact/hooks";
import type { DatedCurve, Refusal } from "../../../generated/types.js";
import { axesFor } from "../../charts/axes.js";
import { Chart } from "../../charts/chart.js";
import { pointsOf, type Series } from "../../charts/spec.js";
import { useComputed } from "../../engine/use-result.js";
import { FormContext, formFor } from "../../form/context.js";
import { monthsAfter } from "../../form/dates.js";
import { ChoiceField, DateField } from "../../form/fields.js";
import { PercentField } from "../../form/number-field.js";
import { Importer } from "../../inputs/import/importer.js";
import { useText } from "../../messages/use-text.js";
import { Confirm, DialogButton } from "../../parts/dialog.js";
import { Lead } from "../../parts/figures.js";
import { Trouble } from "../../parts/notices.js";
import { type Replay, type ReplayTerms, replay } from "./replay.js";

function Story({ coupon, straightCoupon, call, months }: Replay) {
  const text = useText();
  const [t, axes] = [text.replay, axesFor(text)];
  const last = months.at(-1);
  if (!last) return null;
  const line = (
    label: string,
    tone: Series["tone"],
    field: Exclude<keyof typeof last, "date">,
  ): Series => ({
    label,
    tone,
    mark: "line",
    points: pointsOf(
      months.filter((month) => month[field] !== undefined),
      ({ date }) => date,
      (month) => month[field] ?? 0,
    ),
  });
  const marker = call && Date.parse(call.date);
  return (
    <>
      <Lead
        sentences={[
          call ? t.called(call.date, call.rate) : t.notCalled,
          t.outcome(last.date, last.callableIncome - last.straightIncome),
        ]}
      />
      <p class="standfirst">{t.sold(coupon, straightCoupon)}</p>
      <Chart
        title={t.values}
        note={t.valuesNote}
        x={axes.date()}
        y={axes.number(text.bond.shifts.y)}
        marker={marker}
        series={[
          line(text.tour.straight, "plain", "straight"),
          line(text.tour.callable, "accent", "callable"),
        ]}
      />
      <Chart
        title={t.income(last.callableIncome, last.straightIncome)}
        note={t.incomeNote}
        x={axes.date()}
        y={axes.number(t.interest)}
        marker={marker}
        series={[
          line(text.tour.straight, "plain", "straightIncome"),
          line(text.tour.callable, "accent", "callableIncome"),
        ]}
      />
    </>
  );
}

function Replayed({ history }: { history: DatedCurve[] }) {
  const { replay: t, terms: labels, model, reinvestment } = useText();
  const [min = "", max = ""] = [history[0]?.date, history.at(-1)?.date];
  const [terms, update] = useState<ReplayTerms>({
    issueDate: [min, monthsAfter(max, -216)].sort()[1] ?? min,
    years: 10,
    nonCallYears: 2,
    volatility: 0.01,
  });
  const isCovered = min <= terms.issueDate && terms.issueDate <= max;
  const outcome = useComputed(isCovered ? terms : undefined, (input, signal) =>
    replay(history, input, signal),
  );
  const refusal = isCovered
    ? undefined
    : ({ code: "dateOutOfRange", field: "issueDate", min, max } as Refusal);
  return (
    <FormContext.Provider value={formFor(terms, update, refusal)}>
      <div class="inputs group fields">
        <DateField half path="issueDate" label={labels.issueDate} />
        <ChoiceField half path="years" label={t.years} choices={[7, 10, 20, 30]} />
        <ChoiceField
          half
          path="nonCallYears"
          label={reinvestment.inputs.nonCall}
          choices={[1, 2, 3, 5]}
          name={t.inYears}
        />
        <PercentField half path="volatility" label={model.volatility} />
      </div>
      <Trouble outcome={outcome} />
      <div aria-busy={outcome.isBusy}>{outcome.last && <Story {...outcome.last.result} />}</div>
    </FormContext.Provider>
  );
}

export function ReplayView() {
  const t = useText().replay;
  const [history, setHistory] = useState<{ serial: number; rows: DatedCurve[] }>();
  return (
    <div class="lesson stack">
      <p class="standfirst">{t.intro}</p>
      <div class="buttons">
        <DialogButton label={t.load} title={t.loadTitle}>
          {(close) => (
            <Importer hint={t.hint} accepts={["parCurves"]}>
              {({ rows }) => (
                <Confirm
                  label={t.take}
                  onClick={() => {
                    setHistory({ serial: (history?.serial ?? 0) + 1, rows });
                    close();
                  }}
                />
              )}
            </Importer>
          )}
        </DialogButton>
      </div>
      {history && <Replayed key={history.serial} history={history.rows} />}
    </div>
  );
}
