import { useState } from "preact/hooks";
import { toJson } from "../share/json.js";
import { type Outcome, useComputed } from "./use-result.js";

/** Rows that take a request each, as far as they have come. One at a time, so that no answer waits behind them. */
export function useRows<R, Row>(
  input: R | undefined,
  compute: (input: R, signal: AbortSignal) => AsyncIterable<Row>,
): Outcome<R, never> & { rows: Row[] } {
  const [found, setFound] = useState({ key: "", rows: [] as Row[] });
  const outcome = useComputed(input, async (input, signal) => {
    const [key, rows] = [toJson(input), [] as Row[]];
    for await (const row of compute(input, signal)) {
      signal.throwIfAborted();
      rows.push(row);
      setFound({ key, rows: [...rows] });
    }
  });
  return { ...outcome, last: undefined, rows: found.key === toJson(input) ? found.rows : [] };
}
