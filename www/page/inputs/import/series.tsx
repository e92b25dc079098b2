import type { ComponentChildren } from "preact";
import { useMemo, useState } from "preact/hooks";
import type { Observation } from "../../../generated/types.js";
import { Choice } from "../../form/fields.js";
import { useText } from "../../messages/use-text.js";
import type { Data } from "./importer.js";

interface SeriesOfProps {
  data: Data<"series" | "parCurves">;
  /** The term to offer first, from a history of curves. */
  years: number;
  children: (series: Observation[]) => ComponentChildren;
}

/** A series as it is, or the user's choice of one term from a history of curves. */
export function SeriesOf({ data, years: usual, children }: SeriesOfProps) {
  const t = useText().data;
  const terms = useMemo(
    () =>
      data.kind === "series"
        ? []
        : [...new Set(data.rows.flatMap(({ points }) => points.map(({ years }) => years)))].sort(
            (a, b) => a - b,
          ),
    [data],
  );
  const [chosen, choose] = useState(terms.includes(usual) ? usual : (terms[0] ?? usual));
  const series = useMemo(() => {
    if (data.kind === "series") return data.rows;
    return data.rows.flatMap(({ date, points }) =>
      points.filter(({ years }) => years === chosen).map(({ rate }) => ({ date, value: rate })),
    );
  }, [data, chosen]);
  return (
    <>
      {terms.length > 0 && (
        <Choice
          path="term"
          label={t.termHeading}
          choices={terms}
          name={t.term}
          value={chosen}
          onChange={choose}
        />
      )}
      {children(series)}
    </>
  );
}
