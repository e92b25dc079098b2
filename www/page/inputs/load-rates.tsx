import { useState } from "preact/hooks";
import type { Curve, Market } from "../../generated/types.js";
import { useForm } from "../form/context.js";
import { Field } from "../form/field.js";
import { Choice } from "../form/fields.js";
import { useText } from "../messages/use-text.js";
import { CurveChart } from "../parts/curve-chart.js";
import { Confirm, DialogButton } from "../parts/dialog.js";
import { toJson } from "../share/json.js";
import { curveOf } from "./curve.js";
import { ExampleButtons } from "./example-buttons.js";
import { type Data, Importer } from "./import/importer.js";
import { useNameRates } from "./whose-rates.js";

type Use = (market: Partial<Market>) => void;

export const RATE_KINDS = ["parCurves", "zeroCurves", "rates", "discountFactors"] as const;

function useTakeRates(onDone: () => void, fileName?: string): Use {
  const form = useForm();
  const nameRates = useNameRates();
  return (market) => {
    form.set("market", { ...form.get<Market>("market"), ...market });
    if (fileName) nameRates(market, fileName);
    onDone();
  };
}

/** Puts a file's rates in the form's market. */
export function TakeRates({
  data,
  fileName,
  onDone,
}: {
  data: Data<(typeof RATE_KINDS)[number]>;
  fileName?: string;
  onDone: () => void;
}) {
  const t = useText().workspace;
  const use = useTakeRates(onDone, fileName ?? t.pasted);
  // Another file, sheet or series starts from its own last day and meaning.
  const key = toJson([data.kind, data.rows.length, data.sheet, data.date, data.columns[0]]);
  return data.kind === "rates" || data.kind === "discountFactors" ? (
    <PickMeaning key={key} data={data} use={use} />
  ) : (
    <PickDay key={key} data={data} use={use} />
  );
}

function RateSources({ onDone }: { onDone: () => void }) {
  const t = useText().data;
  const use = useTakeRates(onDone);
  return (
    <>
      <Importer hint={t.ratesHint} accepts={[...RATE_KINDS]}>
        {(data, _, fileName) => <TakeRates {...{ data, fileName, onDone }} />}
      </Importer>
      <ExampleButtons onPick={({ market }) => use(market)} />
    </>
  );
}

export function LoadRates({ label }: { label?: string }) {
  const t = useText().data;
  return (
    <DialogButton label={label ?? t.loadRates} title={t.loadRatesTitle}>
      {(close) => <RateSources onDone={close} />}
    </DialogButton>
  );
}

function PickDay({ data, use }: { data: Data<"parCurves" | "zeroCurves">; use: Use }) {
  const t = useText().data;
  const { rows } = data;
  const [wanted, setWanted] = useState(rows.at(-1)?.date ?? "");
  // A weekend or holiday has the rates of the trading day before.
  const day = rows.findLast(({ date }) => date <= wanted) ?? rows[0];
  if (!day) return null;
  const curve: Curve =
    data.kind === "zeroCurves"
      ? { kind: "zero", points: day.points, compounding: data.compounding }
      : curveOf("par", day.points);
  return (
    <>
      <Field label={t.day}>
        {(attributes) => (
          <input
            {...attributes}
            type="date"
            min={rows[0]?.date}
            max={rows.at(-1)?.date}
            value={wanted}
            onInput={({ currentTarget }) => setWanted(currentTarget.value)}
          />
        )}
      </Field>
      <Confirm
        label={t.takeDay(day.date)}
        disabled={!wanted}
        onClick={() => use({ valuationDate: day.date, curve })}
      />
      <CurveChart curve={curve} valuationDate={day.date} />
    </>
  );
}

function PickMeaning({ data, use }: { data: Data<"rates" | "discountFactors">; use: Use }) {
  const { data: t, market } = useText();
  const [kind, setKind] = useState<Curve["kind"]>(
    (data.kind === "rates" && data.curveKind) || "par",
  );
  const today = useForm().get<string>("market.valuationDate") || undefined;
  const { par, zero, swap } = market.kinds;
  const { date } = data;
  const curve: Curve =
    data.kind === "rates"
      ? curveOf(kind, data.rows)
      : {
          kind: "zero",
          compounding: "continuous",
          points: data.rows.map(({ years, zeroRate }) => ({ years, rate: zeroRate })),
        };
  return (
    <>
      {data.kind === "rates" && (
        <Choice
          path="meaning"
          label={t.meaning}
          hint={market.kindHints[kind]}
          choices={{ par, zero, swap }}
          value={kind}
          onChange={setKind}
        />
      )}
      <Confirm
        label={date ? t.takeDay(date) : t.useRates}
        onClick={() => use({ curve, ...(date && { valuationDate: date }) })}
      />
      <CurveChart curve={curve} valuationDate={date ?? today} />
    </>
  );
}
