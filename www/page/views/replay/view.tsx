import type { DatedCurve, Replay } from "../../../generated/types.js";
import { axesFor } from "../../charts/axes.js";
import { Chart } from "../../charts/chart.js";
import { pointsOf, type Series } from "../../charts/spec.js";
import { run, useComputed } from "../../engine/use-result.js";
import { FormContext, formFor } from "../../form/context.js";
import { DateField } from "../../form/date-field.js";
import { monthsAfter } from "../../form/dates.js";
import { ChoiceField } from "../../form/fields.js";
import { PercentField } from "../../form/number-field.js";
import { Importer } from "../../inputs/import/importer.js";
import { usualModels } from "../../inputs/usual-models.js";
import { useText } from "../../messages/use-text.js";
import { Confirm, DialogButton } from "../../parts/dialog.js";
import { Lead } from "../../parts/figures.js";
import { Trouble, Warnings } from "../../parts/notices.js";
import { useKept } from "../../workspace/context.js";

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
          t.outcome(last.date, last.income - last.straightIncome),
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
          line(text.tour.straight, "plain", "straightCleanPrice"),
          line(text.tour.callable, "accent", "cleanPrice"),
        ]}
      />
      <Chart
        title={t.income(last.income, last.straightIncome)}
        note={t.incomeNote}
        x={axes.date()}
        y={axes.number(t.interest)}
        marker={marker}
        series={[
          line(text.tour.straight, "plain", "straightIncome"),
          line(text.tour.callable, "accent", "income"),
        ]}
      />
    </>
  );
}

function Replayed({ history }: { history: DatedCurve[] }) {
  const { replay: t, terms: labels, model, reinvestment } = useText();
  const [min = "", max = ""] = [history[0]?.date, history.at(-1)?.date];
  const { kind: _, ...usual } = usualModels.hullWhite;
  const [terms, update] = useKept("replayTerms", {
    issueDate: [min, monthsAfter(max, -216)].sort()[1] ?? min,
    years: 10,
    nonCallYears: 2,
    model: usual,
  });
  const outcome = useComputed(terms, (input, signal) =>
    run({ version: 1, task: "replay", curves: history, ...input }, signal),
  );
  return (
    <FormContext.Provider value={formFor(terms, update, outcome.refusal)}>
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
        <PercentField half path="model.volatility" label={model.volatility} />
      </div>
      <Trouble outcome={outcome} />
      <Warnings warnings={outcome.last?.result.warnings} />
      <div aria-busy={outcome.isBusy}>{outcome.last && <Story {...outcome.last.result} />}</div>
    </FormContext.Provider>
  );
}

const useHistory = () =>
  useKept<{ serial: number; rows: DatedCurve[] } | undefined>("replayHistory", undefined);

export function TakeHistory({ rows, onDone }: { rows: DatedCurve[]; onDone: () => void }) {
  const [, setHistory] = useHistory();
  const [, setTerms] = useKept<unknown>("replayTerms", undefined);
  const take = () => {
    setHistory((last) => ({ serial: (last?.serial ?? 0) + 1, rows }));
    setTerms(() => undefined);
    onDone();
  };
  return <Confirm label={useText().replay.take} onClick={take} />;
}

export function ReplayView() {
  const t = useText().replay;
  const [history] = useHistory();
  return (
    <div class="lesson stack">
      <p class="standfirst">{t.intro}</p>
      <div class="buttons">
        <DialogButton label={t.load} title={t.loadTitle}>
          {(close) => (
            <Importer hint={t.hint} accepts={["parCurves"]}>
              {({ rows }) => <TakeHistory rows={rows} onDone={close} />}
            </Importer>
          )}
        </DialogButton>
      </div>
      {history && <Replayed key={history.serial} history={history.rows} />}
    </div>
  );
}
