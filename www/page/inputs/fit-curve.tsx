import type { Curve } from "../../generated/types.js";
import { axesFor } from "../charts/axes.js";
import { Chart } from "../charts/chart.js";
import { pointsOf } from "../charts/spec.js";
import { useResult } from "../engine/use-result.js";
import { useForm } from "../form/context.js";
import { paragraph } from "../messages/format.js";
import { useText } from "../messages/use-text.js";
import { Confirm, DialogButton } from "../parts/dialog.js";
import { Trouble, Warnings } from "../parts/notices.js";

/** Replaces a quoted curve by the exponential formula that fits it best. */
export function FitCurve() {
  const t = useText().data.fit;
  const { kind } = useForm().get<Curve>("market.curve");
  if (kind === "flat" || kind === "exponential") return null;
  return (
    <DialogButton label={t.open} title={t.title}>
      {(close) => <Fit close={close} />}
    </DialogButton>
  );
}

function Fit({ close }: { close: () => void }) {
  const text = useText();
  const [t, axes] = [text.data.fit, axesFor(text)];
  const form = useForm();
  const outcome = useResult({
    version: 1,
    task: "fitCurve",
    curve: form.get<Curve>("market.curve"),
  });
  const fit = outcome.last?.result;
  if (!fit) return <Trouble outcome={outcome} />;
  const line = (rate: "marketRate" | "modelRate") =>
    pointsOf(
      fit.rates,
      ({ years }) => years,
      (point) => point[rate],
    );
  const use = () => {
    close();
    form.set("market.curve", fit.curve);
  };
  return (
    <>
      <Chart
        title={t.worst(
          Math.max(...fit.rates.map((point) => Math.abs(point.modelRate - point.marketRate))),
        )}
        note={paragraph(t.note, fit.rSquared !== undefined && t.rSquared(fit.rSquared))}
        x={axes.number(text.market.years)}
        y={axes.percent(text.market.rate, 3)}
        series={[
          {
            label: text.calibration.model,
            mark: "line",
            tone: "accent",
            points: line("modelRate"),
          },
          {
            label: text.calibration.market,
            mark: "dots",
            tone: "plain",
            points: line("marketRate"),
          },
        ]}
      />
      <Warnings warnings={fit.warnings} />
      <Confirm label={t.use} onClick={use} />
    </>
  );
}
