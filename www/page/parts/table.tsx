import type { ComponentChildren } from "preact";
import { useText } from "../messages/use-text.js";

const MOST_ROWS = 1500;

interface TableProps {
  label: string;
  heading: ComponentChildren[];
  rows: ComponentChildren[][];
  /** How many columns on the left hold text. The rest hold numbers. */
  textColumns?: number;
  /** The column that the rows are sorted by. */
  order?: { column: number; direction: 1 | -1 };
}

export function Table({ label, heading, rows, order, textColumns = 1 }: TableProps) {
  const t = useText();
  const align = (column: number) => (column < textColumns ? undefined : "number");
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a keyboard must be able to scroll it.
    <section class="table" aria-label={label} tabIndex={0}>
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
                <td key={column} class={align(column)}>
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
