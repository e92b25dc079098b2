import type { ComponentChildren } from "preact";
import type { Include, PriceResult, WhatIf } from "../../../generated/types.js";
import { axesFor } from "../../charts/axes.js";
import { Chart } from "../../charts/chart.js";
import { pointsOf } from "../../charts/spec.js";
import { useJob } from "../../engine/use-job.js";
import { useText } from "../../messages/use-text.js";
import { Disclosure } from "../../parts/disclosure.js";
import { Figures } from "../../parts/figures.js";
import { Trouble } from "../../parts/notices.js";
import { Progress } from "../../parts/progress.js";
import { Table } from "../../parts/table.js";
import type { NoteRequest } from "./examples.js";

/** Computes one costly result, and shows it as it settles. */
function Costly(props: {
  request: NoteRequest;
  include: Include;
  children: (result: PriceResult) => ComponentChildren;
}) {
  const job = useJob<NoteRequest>({ ...props.request, include: [props.include] });
  const result = job.isBusy ? job.estimates.at(-1) : job.last?.result;
  return (
    <>
      <Progress job={job} />
      <Trouble outcome={job} />
      {result && props.children(result)}
    </>
  );
}

function Sweeps({ sweeps }: { sweeps: WhatIf[] }) {
  const text = useText();
  const [t, axes] = [text.notes, axesFor(text)];
  const axisOf = {
    volatility: axes.percent,
    meanReversion: axes.number,
    shift: axes.change,
    firstCall: axes.number,
  };
  return (["volatility", "meanReversion", "shift", "firstCall"] as const).map((input) => {
    const line = (field: "dirtyPrice" | "straightPrice") =>
      pointsOf(
        sweeps.filter((each) => each.input === input),
        ({ value }) => value,
        (each) => each[field],
      );
    const [callable, straight] = [line("dirtyPrice"), line("straightPrice")];
    const prices = callable.map(({ y }) => y);
    return (
      prices.length > 1 && (
        <Chart
          key={input}
          title={t.sweep(t.inputs[input], Math.min(...prices), Math.max(...prices))}
          x={axisOf[input](t.inputs[input])}
          y={axes.number(text.bond.shifts.y)}
          series={[
            { label: text.bond.shifts.straight, mark: "line", tone: "plain", points: straight },
            { label: t.title, mark: "line", tone: "accent", points: callable },
          ]}
        />
      )
    );
  });
}

export function NoteRisk({ request }: { request: NoteRequest }) {
  const { notes: t, desk, data, f } = useText();
  const part = (
    title: string,
    include: Include,
    show: (result: PriceResult) => ComponentChildren,
  ) => (
    <Disclosure title={title}>
      <Costly request={request} include={include}>
        {show}
      </Costly>
    </Disclosure>
  );
  return (
    <>
      {part(t.whatIfs, "whatIfs", ({ whatIfs = [] }) => (
        <Table
          label={t.whatIfs}
          heading={t.whatIfHeading}
          rows={whatIfs.map((each) => [
            t.inputs[each.input],
            f.signedPercent(each.value),
            f.number(each.dirtyPrice),
            f.number(each.change, 3),
            f.error(each.changeError),
          ])}
        />
      ))}
      {part(t.sweeps, "sweeps", ({ sweeps = [] }) => (
        <Sweeps sweeps={sweeps} />
      ))}
      {part(t.sensitivities, "sensitivities", ({ sensitivities: found }) => (
        <Figures
          small
          figures={(["delta", "gamma", "vega"] as const).map((name) => ({
            field: `sensitivities.${name}`,
            value: found?.[name],
            text: t.figures[name],
            error: found && f.error(found[`${name}Error`]),
          }))}
        />
      ))}
      {part(t.keyRates, "keyRates", ({ keyRates = [] }) => (
        <Table
          label={t.keyRates}
          heading={[data.termHeading, t.figures.delta[0], t.error, desk.keyRates.duration]}
          rows={keyRates.map((each) => [
            data.term(each.years),
            f.number(each.delta, 3),
            f.error(each.deltaError),
            f.number(each.duration),
          ])}
        />
      ))}
    </>
  );
}
