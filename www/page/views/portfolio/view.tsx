import type { ComponentChildren } from "preact";
import type { RequestFor } from "../../../api/tasks.js";
import type { Holding, Portfolio } from "../../../generated/types.js";
import { axesFor } from "../../charts/axes.js";
import { Chart } from "../../charts/chart.js";
import { pointsOf } from "../../charts/spec.js";
import { useJob } from "../../engine/use-job.js";
import { useForm } from "../../form/context.js";
import { ChoiceField } from "../../form/fields.js";
import { Section } from "../../form/section.js";
import { Importer } from "../../inputs/import/importer.js";
import { CreditFold, RatesFold } from "../../inputs/market.js";
import { ModelFold, VolatilityGroup } from "../../inputs/model.js";
import { CurvesFold } from "../../inputs/named-curves.js";
import { useText } from "../../messages/use-text.js";
import { Confirm, DialogButton } from "../../parts/dialog.js";
import { Lead } from "../../parts/figures.js";
import { Table } from "../../parts/table.js";
import { Workbench } from "../../parts/workbench.js";
import type { ViewProps } from "../props.js";
import { SwaptionGrid } from "../swaptions/grid.js";
import { SampleNotice } from "../swaptions/sample-notice.js";
import { AddSaved } from "./add-saved.js";
import { BondTable } from "./bond-table.js";
import { PortfolioRange, valuedTotal } from "./range.js";

type PortfolioRequest = RequestFor<"portfolio">;

/** Most common first. */
function currenciesOf(bonds: Holding[]): string[] {
  const counts = new Map<string, number>();
  for (const { currency } of bonds)
    if (currency) counts.set(currency, (counts.get(currency) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1]).map(([currency]) => currency);
}

export function PortfolioView({ request, update }: ViewProps<PortfolioRequest>) {
  const job = useJob(request);
  const { input, result } = job.last ?? {};
  const hasFault = job.refusal || job.failed || job.isCancelled;
  return (
    <Workbench
      request={request}
      update={update}
      outcome={job}
      answer={
        input &&
        result && (
          <>
            <Summary portfolio={result} date={input.market.valuationDate}>
              {!hasFault && (
                <PortfolioRange request={request} result={job.isBusy ? undefined : result} />
              )}
            </Summary>
            <SampleNotice {...input} />
          </>
        )
      }
      inputs={
        <>
          <Bonds />
          <VolatilityGroup />
          <RatesFold />
          <CurvesFold />
          <CreditFold />
          <ModelFold />
        </>
      }
    >
      {result && <CallsChart portfolio={result} />}
      {input && result && <BondTable bonds={input.bonds} rows={result.rows} />}
      {input && <SwaptionGrid market={input.market} model={input.model} />}
    </Workbench>
  );
}

function Bonds() {
  const t = useText().portfolio;
  const form = useForm();
  const currencies = currenciesOf(form.get("bonds"));
  return (
    <Section title={t.bonds}>
      <p class="hint">{t.intro}</p>
      <div class="buttons">
        <DialogButton label={t.load} title={t.loadTitle}>
          {(close) => (
            <Importer hint={t.loadHint} accepts={["bondListing"]}>
              {({ rows }) => (
                <Confirm
                  label={t.take}
                  onClick={() => {
                    const found = currenciesOf(rows);
                    form.set("bonds", rows);
                    if (!found.includes(form.get("currency"))) form.set("currency", found[0]);
                    close();
                  }}
                />
              )}
            </Importer>
          )}
        </DialogButton>
        <AddSaved />
      </div>
      {currencies.length > 0 && (
        <ChoiceField
          path="currency"
          label={t.currency}
          hint={t.currencyHint}
          choices={currencies}
        />
      )}
    </Section>
  );
}

interface SummaryProps {
  portfolio: Portfolio;
  date: string;
  /** Stands right below the market value, if there is one. */
  children: ComponentChildren;
}

function Summary({ portfolio, date, children }: SummaryProps) {
  const { portfolio: t, f } = useText();
  const { totals, rows } = portfolio;
  const valued = valuedTotal(portfolio);
  const count = valued?.valuedBonds ?? 0;
  const sentences = valued?.marketValue
    ? [
        t.worth(count, valued.currency, valued.marketValue),
        t.cost(valued.currency, valued.optionValue),
      ]
    : [t.valued(count)];
  const cells = totals.map((total) => [
    total.currency,
    ...[total.bonds, total.valuedBonds, total.amount].map((value) => f.number(value, 0)),
    ...[total.marketValue, total.optionValue].map((value) =>
      total.valuedBonds ? f.number(value, 0) : "–",
    ),
  ]);
  return (
    <>
      <Lead sentences={sentences} />
      {valued?.marketValue ? children : null}
      <p class="standfirst">
        {t.on(date)} {count < rows.length && t.skipped(rows.length - count)}
      </p>
      <Table label={t.totals} heading={t.totalsHeading} rows={cells} />
    </>
  );
}

function CallsChart({ portfolio: { callsByYear } }: { portfolio: Portfolio }) {
  const text = useText();
  const [t, { f }] = [text.portfolio.calls, text];
  const measure = callsByYear.some(({ amount }) => amount !== 0) ? "amount" : "bonds";
  const [peak] = callsByYear.toSorted((a, b) => b[measure] - a[measure]);
  if (!peak) return null;
  return (
    <Chart
      title={t.title(peak.year)}
      note={t[measure]}
      x={axesFor(text).year()}
      y={{
        label: t.y,
        format: (value) => f.number(value, measure === "amount" ? 0 : 2),
        tick: f.compact,
      }}
      series={[
        {
          label: t.y,
          isUnmarked: true,
          mark: "bars",
          tone: "accent",
          points: pointsOf(
            callsByYear,
            ({ year }) => String(year),
            (year) => year[measure],
          ),
        },
      ]}
    />
  );
}
