import type { KeyRate, PriceResult, Scenario, WhatIf } from "../../../generated/types.js";
import { useText } from "../../messages/use-text.js";
import { Figures } from "../../parts/figures.js";
import { Warnings } from "../../parts/notices.js";
import { Table } from "../../parts/table.js";

export function ParRate({ parRate, simulation, warnings }: PriceResult) {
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
        error:
          simulation && field !== "straightRate" ? f.percent(parRate.errorEstimate, 3) : undefined,
      }))}
    />
  );
}

export function Sensitivities({ sensitivities: found }: PriceResult) {
  const { desk, bond, f } = useText();
  const texts = { ...desk.sensitivities.figures, spreadDuration: bond.figures.spreadDuration };
  const names = (Object.keys(texts) as (keyof typeof texts)[]).filter(
    (name) => name !== "spreadDuration" || found?.spreadDuration !== undefined,
  );
  return (
    <Figures
      small
      figures={names.map((name) => ({
        field: `sensitivities.${name}`,
        value: found?.[name],
        text: texts[name],
        error: found && f.visibleError(found[`${name}Error`]),
      }))}
    />
  );
}

export function KeyRates({ keyRates }: { keyRates: KeyRate[] }) {
  const { desk, data, f } = useText();
  const rows = keyRates.map(({ years, duration, errorEstimate, delta }) => [
    data.term(years),
    f.number(duration, 3),
    f.error(errorEstimate),
    f.number(delta, 3),
  ]);
  const total = (field: "duration" | "delta") =>
    f.number(
      keyRates.reduce((sum, each) => sum + each[field], 0),
      3,
    );
  return (
    <Table
      label={desk.keyRates.title}
      heading={[
        data.termHeading,
        desk.keyRates.duration,
        desk.error,
        desk.sensitivities.figures.delta[0],
      ]}
      rows={[...rows, [desk.total, total("duration"), "", total("delta")]]}
    />
  );
}

export function WhatIfs({ whatIfs }: { whatIfs: WhatIf[] }) {
  const { desk, f } = useText();
  const rows = whatIfs.map((each) => [
    desk.inputs[each.input],
    f.signedPercent(each.value),
    f.number(each.dirtyPrice),
    f.number(each.change, 3),
    f.error(each.changeError),
  ]);
  return <Table label={desk.whatIfs.title} heading={desk.whatIfs.heading} rows={rows} />;
}

export function Scenarios({ scenarios, price }: { scenarios: Scenario[]; price: number }) {
  const { desk, f } = useText();
  const t = desk.scenarios;
  const rows = scenarios.map(
    ({ shortShift, longShift, dirtyPrice, straightPrice, errorEstimate }) => [
      shortShift === longShift ? t.parallel : shortShift < longShift ? t.steeper : t.flatter,
      ...[shortShift, longShift].map(f.signedPercent),
      ...[dirtyPrice, dirtyPrice - price, straightPrice].map((value) => f.number(value)),
      f.error(errorEstimate),
    ],
  );
  return <Table label={t.title} heading={[...t.heading, desk.error]} rows={rows} />;
}

export function Payments({ cashFlows, straightPrice, cutOffDate, simulation }: PriceResult) {
  const { desk, f } = useText();
  const t = desk.cashFlows;
  if (!cashFlows) return null;
  const { payments, recoveryValue } = cashFlows;
  const rows = payments.map(
    ({ paymentDate, interest, principal, discountFactor, survival, value }) => [
      f.date(paymentDate),
      ...[interest, principal, discountFactor, survival, value].map((figure) =>
        f.number(figure, 4),
      ),
    ],
  );
  const sum = (label: string, value: number) => [label, "", "", "", "", f.number(value, 4)];
  const errors = payments.flatMap(({ valueError }) => valueError ?? []);
  return (
    <>
      <Table
        label={t.title}
        heading={t.heading}
        rows={[
          ...rows,
          ...(recoveryValue ? [sum(t.recovery, recoveryValue)] : []),
          sum(t.straight, straightPrice),
        ]}
      />
      {errors.length > 0 && (
        <p class="hint">{(simulation ? t.expected : t.averaged)(Math.max(...errors))}</p>
      )}
      {cutOffDate && <p class="hint">{t.perpetual(cutOffDate)}</p>}
    </>
  );
}
