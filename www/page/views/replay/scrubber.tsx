// The replay of a loaded history: who won for each month of issue, and the story of any one.
import type { Replay, ReplayedIssue } from "../../../generated/types.js";
import { axesFor } from "../../charts/axes.js";
import { Chart } from "../../charts/chart.js";
import { pointsOf, type Series } from "../../charts/spec.js";
import { pool } from "../../engine/pool.js";
import { useComputed } from "../../engine/use-result.js";
import { useRows } from "../../engine/use-rows.js";
import { FormContext, formFor } from "../../form/context.js";
import { monthsAfter, monthsBetween } from "../../form/dates.js";
import { Field } from "../../form/field.js";
import { ChoiceField } from "../../form/fields.js";
import { GapNotice, type History } from "../../inputs/history.js";
import { ConstantVolatility } from "../../inputs/model.js";
import { useText } from "../../messages/use-text.js";
import { Trouble, Warnings } from "../../parts/notices.js";
import { Waiting } from "../../parts/progress.js";
import { useKept } from "../../workspace/context.js";
import { episodes, type ReplayRequest, usualTerms } from "./episodes.js";
import { Story } from "./story.js";

/** Few enough that a page with no workers stays responsive. */
const MONTHS_A_REQUEST = 12;

type Terms = Omit<ReplayRequest, "version" | "task" | "curves">;

/** A thread is sent the curves only the first time. */
function replay({ id, curves }: History, terms: Terms, signal: AbortSignal) {
  const request = { version: 1, task: "replay", ...terms };
  return pool.use(
    signal,
    async (call) =>
      ((await call("runOnHistory", request, id)) ??
        (await call("runOnHistory", request, id, curves))) as Replay,
  );
}

interface WinnersProps {
  issues: ReplayedIssue[];
  /** The first and last month of issue, and the chosen one. */
  span: { first: string; last: string; chosen: string };
  isBusy: boolean;
}

function Winners({ issues, span, isBusy }: WinnersProps) {
  const text = useText();
  const [t, axes] = [text.replay.winners, axesFor(text)];
  const matured = issues.filter(({ hasMatured }) => hasMatured);
  const wins = matured.filter(({ advantage }) => advantage > 0);
  const bars = (label: string, tone: Series["tone"], rows: ReplayedIssue[]): Series => ({
    label,
    tone,
    mark: "bars",
    isUnmarked: true,
    points: pointsOf(
      rows,
      ({ issueDate }) => issueDate,
      ({ advantage }) => advantage,
    ),
  });
  return (
    <Chart
      title={
        isBusy
          ? text.app.computing
          : matured.length > 0
            ? t.title(wins.length, matured.length)
            : t.noneMatured
      }
      note={t.note}
      x={{
        ...axes.date(),
        domain: [Date.parse(monthsAfter(span.first, -1)), Date.parse(monthsAfter(span.last, 1))],
      }}
      y={axes.number(t.won)}
      marker={Date.parse(span.chosen)}
      series={[
        bars(t.won, "accent", wins),
        bars(
          t.lost,
          "second",
          matured.filter(({ advantage }) => advantage <= 0),
        ),
        bars(
          t.running,
          "faint",
          issues.filter(({ hasMatured }) => !hasMatured),
        ),
      ]}
    />
  );
}

export function Scrubber({ history }: { history: History }) {
  const { replay: t, model, reinvestment, f } = useText();
  const [start = "", end = ""] = [history.curves[0]?.date, history.curves.at(-1)?.date];
  // Bonds are sold on the first of a month, at the rates of the close before.
  const first = monthsAfter(`${start.slice(0, 8)}01`, start.endsWith("-01") ? 0 : 1);
  const count = monthsBetween(first, end) + 1;
  const [terms, update] = useKept("replayTerms", usualTerms);
  const [chosen, choose] = useKept<string | undefined>("replayMonth", undefined);
  const wanted = monthsBetween(first, chosen ?? episodes.falling.issueDate);
  const month = wanted >= 0 && wanted < count ? wanted : 0;
  const issueDate = monthsAfter(first, month);
  const story = useComputed(count > 1 ? { ...terms, issueDate } : undefined, (input, signal) =>
    replay(history, input, signal),
  );
  const all = useRows(count > 1 ? terms : undefined, async function* (input, signal) {
    for (let done = 0; done < count; done += MONTHS_A_REQUEST)
      yield replay(
        history,
        { ...input, issueDate: monthsAfter(first, done), issueMonths: MONTHS_A_REQUEST },
        signal,
      );
  });
  if (count <= 1) return <p class="notice trouble">{t.tooShort}</p>;
  const issues = all.rows.flatMap(({ byIssueMonth = [] }) => byIssueMonth);
  return (
    <FormContext.Provider value={formFor(terms, update, story.refusal)}>
      <div class="inputs group fields">
        <ChoiceField half path="years" label={t.years} choices={[7, 10, 20, 30]} />
        <ChoiceField
          half
          path="nonCallYears"
          label={reinvestment.inputs.nonCall}
          choices={[1, 2, 3, 5]}
          name={t.inYears}
        />
        <ConstantVolatility half label={model.volatility} />
      </div>
      <GapNotice {...history} />
      <Trouble outcome={story.refusal || story.failed ? story : all} />
      <Warnings
        warnings={[...all.rows, story.last?.result].flatMap((each) => each?.warnings ?? [])}
      />
      <div aria-busy={all.isBusy}>
        {issues.length > 0 ? (
          <Winners
            issues={issues}
            span={{ first, last: end, chosen: issueDate }}
            isBusy={all.isBusy}
          />
        ) : (
          all.isBusy && <Waiting />
        )}
      </div>
      <div class="scrubber">
        <Field label={t.soldIn(f.month(issueDate))}>
          {(attributes) => (
            <input
              {...attributes}
              type="range"
              name="issueMonth"
              max={count - 1}
              value={month}
              aria-valuetext={f.month(issueDate)}
              onInput={({ currentTarget: { valueAsNumber } }) =>
                choose(() => monthsAfter(first, valueAsNumber))
              }
            />
          )}
        </Field>
      </div>
      <div class="stack" aria-busy={story.isBusy}>
        {story.last && <Story replay={story.last.result} years={story.last.input.years} />}
      </div>
    </FormContext.Provider>
  );
}
