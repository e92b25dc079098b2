// Results for analysts, each computed when it is opened.
import type { ComponentChildren } from "preact";
import type { RequestFor } from "../../../api/tasks.js";
import type {
  CashFlows,
  Include,
  KeyRate,
  PriceResult,
  Scenario,
} from "../../../generated/types.js";
import { useResult } from "../../engine/use-result.js";
import { useText } from "../../messages/use-text.js";
import { Disclosure } from "../../parts/disclosure.js";
import { Figures } from "../../parts/figures.js";
import { Trouble, Warnings } from "../../parts/notices.js";
import { Table } from "../../parts/table.js";

type PriceRequest = RequestFor<"price">;

function Included({
  request,
  include,
  children,
}: {
  request: PriceRequest;
  include: Include;
  children: (result: PriceResult) => ComponentChildren;
}) {
  const t = useText().app;
  const outcome = useResult<PriceRequest>({ ...request, quote: undefined, include: [include] });
  return (
    <div aria-busy={outcome.isBusy}>
      <Trouble outcome={outcome} />
      {outcome.last ? children(outcome.last.result) : outcome.isBusy && t.computing}
    </div>
  );
}

export function DeskDetails({ request }: { request: PriceRequest }) {
  const t = useText().desk;
  const part = (
    include: "parRate" | "keyRates" | "scenarios" | "cashFlows",
    draw: (result: PriceResult) => ComponentChildren,
  ) => (
    <Disclosure title={t[include].title}>
      <p class="hint">{t[include].note}</p>
      <Included request={request} include={include}>
        {draw}
      </Included>
    </Disclosure>
  );
  return (
    <>
      {part("parRate", (result) => (
        <ParRate {...result} />
      ))}
      {part("keyRates", ({ keyRates = [] }) => (
        <KeyRates keyRates={keyRates} />
      ))}
      {part("scenarios", ({ scenarios = [], dirtyPrice }) => (
        <Scenarios scenarios={scenarios} price={dirtyPrice} />
      ))}
      {part(
        "cashFlows",
        ({ cashFlows, straightPrice }) =>
          cashFlows && <Payments {...cashFlows} total={straightPrice} />,
      )}
    </>
  );
}

function ParRate({ parRate, warnings }: PriceResult) {
  const { desk, f } = useText();
  if (!parRate) return <Warnings warnings={warnings} />;
  const fields = ["rate", "straightRate", "optionRate"] as const;
  return (
    <Figures
      small
      figures={fields.map((field) => ({
        field: `parRate.${field}`,
        value: parRate[field],
        text: desk.parRate[field],
        format: (rate) => f.percent(rate, 3),
      }))}
    />
  );
}

function KeyRates({ keyRates }: { keyRates: KeyRate[] }) {
  const { desk, data, f } = useText();
  const rows = keyRates.map(({ years, duration }) => [data.term(years), f.number(duration, 3)]);
  const total = keyRates.reduce((sum, { duration }) => sum + duration, 0);
  return (
    <Table
      label={desk.keyRates.title}
      heading={[data.termHeading, desk.keyRates.duration]}
      rows={[...rows, [desk.total, f.number(total, 3)]]}
    />
  );
}

function Scenarios({ scenarios, price }: { scenarios: Scenario[]; price: number }) {
  const { desk, f } = useText();
  const t = desk.scenarios;
  const rows = scenarios.map(({ shortShift, longShift, dirtyPrice, straightPrice }) => [
    shortShift === longShift ? t.parallel : shortShift < longShift ? t.steeper : t.flatter,
    ...[shortShift, longShift].map(f.signedPercent),
    ...[dirtyPrice, dirtyPrice - price, straightPrice].map((value) => f.number(value)),
  ]);
  return <Table label={t.title} heading={t.heading} rows={rows} />;
}

function Payments({ payments, recoveryValue, total }: CashFlows & { total: number }) {
  const { desk, f } = useText();
  const t = desk.cashFlows;
  const rows = payments.map(
    ({ paymentDate, interest, principal, discountFactor, survival, value }) => [
      f.date(paymentDate),
      ...[interest, principal, discountFactor, survival, value].map((figure) =>
        f.number(figure, 4),
      ),
    ],
  );
  const sum = (label: string, value: number) => [label, "", "", "", "", f.number(value, 4)];
  return (
    <Table
      label={t.title}
      heading={t.heading}
      rows={[
        ...rows,
        ...(recoveryValue ? [sum(t.recovery, recoveryValue)] : []),
        sum(t.straight, total),
      ]}
    />
  );
}
