// What a listing says of its market.
import { useState } from "preact/hooks";
import type { Holding, Issuance, Observation } from "../../../generated/types.js";
import { useResult } from "../../engine/use-result.js";
import { Choice } from "../../form/fields.js";
import { Importer } from "../../inputs/import/importer.js";
import { SeriesOf } from "../../inputs/import/series.js";
import { useText } from "../../messages/use-text.js";
import { Confirm, DialogButton } from "../../parts/dialog.js";
import { Lead } from "../../parts/figures.js";
import { Trouble } from "../../parts/notices.js";
import { Waiting } from "../../parts/progress.js";
import { Table } from "../../parts/table.js";
import { GapsChart, PeriodsChart, YieldCharts } from "./charts.js";

function Tables(found: Issuance) {
  const { issuance: t, f } = useText();
  const [periods, setPeriods] = useState<"byYear" | "byMonth">("byYear");
  const amount = (value: number) => f.fineCompact(value).replace(/^0\.0+$/, "0");
  return (
    <>
      <Choice
        path="periods"
        label={t.period}
        choices={t.periods}
        value={periods}
        onChange={setPeriods}
      />
      <Table
        label={t.periods[periods]}
        heading={t.heading(found.currencies[0]?.currency ?? "")}
        rows={found[periods].map((period) => [
          periods === "byYear" ? period.startDate.slice(0, 4) : f.shortMonth(period.startDate),
          period.issues,
          amount(period.amount),
          period.firstCalls,
          amount(period.firstCallAmount),
        ])}
      />
      <Table
        label={t.currencies[0] ?? ""}
        heading={t.currencies}
        rows={found.currencies.map((each) => [
          each.currency ?? "–",
          each.issues,
          amount(each.amount),
        ])}
      />
      {found.callable > 0 && (
        <Table
          label={t.schedules[0] ?? ""}
          heading={t.schedules}
          textColumns={0}
          rows={found.callSchedules.map(({ nonCallYears, callEveryYears: every, issues }) => [
            f.number(nonCallYears),
            every ? f.number(every) : "–",
            issues,
          ])}
        />
      )}
    </>
  );
}

export function IssuanceOf({ bonds }: { bonds: Holding[] }) {
  const t = useText().issuance;
  const [benchmark, setBenchmark] = useState<Observation[]>();
  const outcome = useResult({ version: 1, task: "issuance", bonds, benchmark });
  const found = outcome.last?.result;
  return (
    <div class="stack" aria-busy={outcome.isBusy}>
      <Trouble outcome={outcome} />
      {!found && outcome.isBusy && <Waiting />}
      {found && (
        <>
          <Lead sentences={[t.lead(bonds.length, found.callable)]} />
          <p class="hint">{t.survivors}</p>
          <PeriodsChart byYear={found.byYear} />
          <Tables {...found} />
        </>
      )}
      {found && !found.gaps && <p class="hint">{t.noZeros}</p>}
      {found?.gaps && (
        <>
          <GapsChart gaps={found.gaps} />
          <div class="buttons">
            <DialogButton label={t.addBenchmark} title={t.yields.benchmark}>
              {(close) => (
                <Importer hint={t.benchmarkHint} accepts={["series", "parCurves"]}>
                  {(data) => (
                    <SeriesOf data={data} years={30}>
                      {(series) => (
                        <Confirm
                          label={t.useBenchmark}
                          onClick={() => {
                            setBenchmark(series);
                            close();
                          }}
                        />
                      )}
                    </SeriesOf>
                  )}
                </Importer>
              )}
            </DialogButton>
          </div>
          {benchmark && !outcome.isBusy && found.meanSpread === undefined && (
            <p class="notice">{t.noOverlap}</p>
          )}
          <YieldCharts {...found} />
        </>
      )}
    </div>
  );
}

export function IssuanceDialog() {
  const { issuance: t, portfolio } = useText();
  return (
    <DialogButton label={t.open} title={t.title}>
      {() => (
        <Importer hint={portfolio.loadHint} accepts={["bondListing"]}>
          {({ rows }) => <IssuanceOf bonds={rows} />}
        </Importer>
      )}
    </DialogButton>
  );
}
