import type { ComponentChildren } from "preact";
import { useText } from "../messages/use-text.js";

const MOST_ROWS = 1500;

/** With more, a phone shows each row as a card. */
const MOST_NARROW_COLUMNS = 4;

interface TableProps {
  label: string;
  heading: ComponentChildren[];
  /** The columns' names, where the heading is more than text. */
  names?: string[];
  rows: ComponentChildren[][];
  /** How many columns on the left hold text. The rest hold numbers. */
  textColumns?: number;
  /** The column that the rows are sorted by. */
  order?: { column: number; direction: 1 | -1 };
}

export function Table({ label, heading, names, rows, order, textColumns = 1 }: TableProps) {
  const t = useText();
  const align = (column: number) => (column < textColumns ? undefined : "number");
  const nameOf = (column: number) =>
    [(names ?? heading)[column]].find((name) => typeof name === "string");
  return (
    <section
      class={heading.length > MOST_NARROW_COLUMNS ? "table wide" : "table"}
      aria-label={label}
      // biome-ignore lint/a11y/noNoninteractiveTabindex: a keyboard must be able to scroll it.
      tabIndex={0}
    >
      <table>
        <thead>
          <tr>
            {heading.map((cell, column) => (
              <th
                key={column}
                scope="col"
                class={align(column)}
                aria-sort={
                  order?.column === column
                    ? order.direction > 0
                      ? "ascending"
                      : "descending"
                    : undefined
                }
              >
                {cell}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.slice(0, MOST_ROWS).map((row, index) => (
            <tr key={index}>
              {row.map((cell, column) => (
                <td key={column} class={align(column)} data-name={nameOf(column)}>
                  {cell}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      {rows.length > MOST_ROWS && <p class="hint">{t.chart.firstRows(MOST_ROWS, rows.length)}</p>}
    </section>
  );
}
