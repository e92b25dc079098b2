import { useState } from "preact/hooks";
import type { Process } from "../../../generated/types.js";
import { useResult } from "../../engine/use-result.js";
import { Choice } from "../../form/fields.js";
import { useText } from "../../messages/use-text.js";
import { downloadCsv } from "../../parts/download.js";
import { Table } from "../../parts/table.js";
import { exampleReinvestment, publishedProcesses } from "./example.js";

const YIELDS = Array.from({ length: 41 }, (_, row) => (300 + 5 * row) / 1e4);

/** The paper's tables, computed afresh from its parameters. */
export function PublishedTables() {
  const { reinvestment, f, app } = useText();
  const t = reinvestment.tables;
  const [kind, setKind] = useState<Process["kind"]>("normal");
  const outcome = useResult({
    ...exampleReinvestment,
    process: publishedProcesses[kind],
    yields: YIELDS,
  });
  const rows = (outcome.last?.result.byYield ?? []).map((row) => [
    row.yield,
    ...row.criticalYields.map((critical) => critical.yield),
    row.riskBp,
  ]);
  const heading = [t.start, ...[5, 6, 7, 8, 9].map(t.critical), t.risk];
  return (
    <div class="stack" aria-busy={outcome.isBusy}>
      <p class="hint">{reinvestment.publishedNotice}</p>
      <Choice
        path="table"
        label={reinvestment.inputs.process}
        choices={reinvestment.inputs.processes}
        value={kind}
        onChange={setKind}
      />
      <Table
        label={t.title}
        heading={heading}
        rows={rows.map((row) =>
          row.map((value, column) =>
            column === 6 ? f.number(value, 4) : f.percent(value, column ? 4 : 2),
          ),
        )}
      />
      <div class="buttons">
        <button
          type="button"
          disabled={outcome.isBusy}
          onClick={() => downloadCsv(`reinvestment-${kind}`, [heading, ...rows])}
        >
          {app.exportTable}
        </button>
      </div>
    </div>
  );
}
