// How the market model's forwards move together: a formula or a matrix, and the factors that it is cut to.
import { useMemo, useState } from "preact/hooks";
import type { Correlation, DatedCurve } from "../../generated/types.js";
import { useResult } from "../engine/use-result.js";
import { FormContext, formFor, useForm } from "../form/context.js";
import { DateField } from "../form/date-field.js";
import { NumberField, WholeField } from "../form/number-field.js";
import { useText } from "../messages/use-text.js";
import { Confirm, DialogButton } from "../parts/dialog.js";
import { Trouble } from "../parts/notices.js";
import { Table } from "../parts/table.js";
import { Importer } from "./import/importer.js";
import { usualModels } from "./usual-models.js";

type Matrix = Extract<Correlation, { kind: "matrix" }>;

const PATH = "model.correlation";

/** About two years of trading days. */
const USUAL_DAYS = 500;

/** A matrix to start typing from. */
function usualMatrix(): Matrix {
  const years = [0, 1, 2, 5, 10];
  const rows = years.map((row) =>
    years.map((column) => Number((0.9 ** Math.abs(row - column)).toFixed(2))),
  );
  return { kind: "matrix", years, rows };
}

function Estimated({ history, close }: { history: DatedCurve[]; close: () => void }) {
  const { calibration, data, libor, f } = useText();
  const form = useForm();
  const [window, update] = useState({
    firstDate: (history.at(-USUAL_DAYS) ?? history[0])?.date ?? "",
    lastDate: history.at(-1)?.date ?? "",
  });
  const curves = useMemo(
    () => history.filter(({ date }) => window.firstDate <= date && date <= window.lastDate),
    [history, window],
  );
  const outcome = useResult({ version: 1, task: "estimateCorrelation", curves });
  const found = outcome.refusal ? undefined : outcome.last?.result.correlation;
  const use = () => {
    form.set(PATH, found);
    close();
  };
  return (
    <FormContext.Provider value={formFor(window, update)}>
      <div class="fields">
        <DateField half path="firstDate" label={calibration.firstDate} />
        <DateField half path="lastDate" label={calibration.lastDate} />
      </div>
      <p class="hint">{libor.window(curves.length)}</p>
      <Trouble outcome={{ ...outcome, last: undefined }} />
      {found?.kind === "matrix" && (
        <>
          <Confirm label={calibration.use} disabled={outcome.isBusy} onClick={use} />
          <Table
            label={libor.estimateTitle}
            heading={[data.termHeading, ...found.years.map(data.term)]}
            rows={found.rows.map((row, index) => [
              data.term(found.years[index] ?? 0),
              ...row.map((each) => f.number(each)),
            ])}
          />
        </>
      )}
    </FormContext.Provider>
  );
}

/** The cells below the diagonal, each of which also sets its mirror image. */
function MatrixFields({ years, rows }: Matrix) {
  const { data, libor } = useText();
  const form = useForm();
  const set = (path: string, value: unknown) => {
    form.set(path, value ?? "");
    form.set(path.replace(/(\d+)\.(\d+)$/, "$2.$1"), value ?? "");
  };
  const terms = years.map(data.term);
  const cell = (row: number, column: number) =>
    column < row ? (
      <NumberField
        bare
        path={`${PATH}.rows.${row}.${column}`}
        label={`${terms[row]} × ${terms[column]}`}
      />
    ) : (
      column === row && 1
    );
  return (
    <FormContext.Provider value={{ ...form, set }}>
      <p class="hint">{libor.matrixHint}</p>
      <div class="matrix">
        <Table
          label={libor.estimateTitle}
          heading={[data.termHeading, ...terms]}
          rows={rows.map((_, row) => [terms[row], ...terms.map((_, column) => cell(row, column))])}
        />
      </div>
    </FormContext.Provider>
  );
}

export function CorrelationFields() {
  const t = useText().libor;
  const form = useForm();
  const correlation = form.get<Correlation>(PATH);
  // The engine takes a number of factors or a tolerance, and not both.
  const setRank = (path: string, value: unknown) => {
    for (const each of ["model.factors", "model.factorTolerance"])
      form.set(each, each === path ? value : undefined);
  };
  const isMatrix = correlation.kind === "matrix";
  return (
    <>
      <div class="buttons">
        <DialogButton label={t.estimate} title={t.estimateTitle}>
          {(close) => (
            <Importer hint={t.estimateHint} accepts={["parCurves"]}>
              {({ rows }) => <Estimated key={rows.length} history={rows} close={close} />}
            </Importer>
          )}
        </DialogButton>
        {isMatrix && (
          <DialogButton label={t.editMatrix} title={t.estimateTitle}>
            {() => <MatrixFields {...correlation} />}
          </DialogButton>
        )}
        <button
          type="button"
          onClick={() =>
            form.set(PATH, isMatrix ? usualModels.liborMarket.correlation : usualMatrix())
          }
        >
          {isMatrix ? t.useFormula : t.useMatrix}
        </button>
      </div>
      {!isMatrix && (
        <>
          <NumberField half path={`${PATH}.decay`} label={t.decay} hint={t.decayHint} />
          <NumberField half path={`${PATH}.floor`} label={t.floor} fallback={0} />
        </>
      )}
      <FormContext.Provider value={{ ...form, set: setRank }}>
        <WholeField half path="model.factors" label={t.factors} hint={t.factorsHint} />
        <NumberField half path="model.factorTolerance" label={t.tolerance} hint={t.toleranceHint} />
      </FormContext.Provider>
    </>
  );
}
