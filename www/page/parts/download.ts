import { flatten } from "../../api/boundary.js";
import { pool } from "../engine/pool.js";

export function download(name: string, type: string, text: string) {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([text], { type }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

export type Cell = string | number | boolean | undefined;

/** The engine writes it, so that text stays text in a spreadsheet just as it does from the CLI. */
export async function downloadCsv(name: string, rows: Cell[][]) {
  const text = await pool.use(new AbortController().signal, (call) => call("toCsv", flatten(rows)));
  download(`${name}.csv`, "text/csv", text);
}
