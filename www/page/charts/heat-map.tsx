import { useText } from "../messages/use-text.js";

/** A figure for one swaption. */
export interface GridCell {
  years: number;
  tenorYears?: number;
  value: number;
}

interface HeatMapProps {
  /** The finding. */
  title: string;
  note: string;
  cells: GridCell[];
  format: (value: number) => string;
  /** How strongly a value is coloured, from −1 to 1. Each sign has its own colour. */
  shade: (value: number) => number;
}

/** The deepest colour, in percent, on which the digits can still be read. */
const DEEPEST = 45;

const distinct = (values: number[]) => [...new Set(values)].sort((a, b) => a - b);

/** Expiries down the side and tenors across the top. It is its own table of data. */
export function HeatMap({ title, note, cells, format, shade }: HeatMapProps) {
  const { data, swaptions: t } = useText();
  const expiries = distinct(cells.map(({ years }) => years));
  const tenors = distinct(cells.map(({ tenorYears = 0 }) => tenorYears));
  const values = new Map(
    cells.map(({ years, tenorYears = 0, value }) => [`${years} ${tenorYears}`, value]),
  );
  const colourOf = (value: number) => {
    const depth = shade(value) || 0;
    const hue = depth < 0 ? "below" : "accent";
    return `color-mix(in srgb, var(--${hue}) ${Math.round(DEEPEST * Math.abs(depth))}%, var(--paper))`;
  };
  return (
    <figure class="chart heat-map">
      <figcaption>
        <h2>{title}</h2>
        <p class="hint">{note}</p>
      </figcaption>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a keyboard must be able to scroll it. */}
      <section class="table" aria-label={title} tabIndex={0}>
        <table>
          <thead>
            <tr>
              <th scope="col">{t.corner}</th>
              {tenors.map((tenor) => (
                <th key={tenor} scope="col" class="number">
                  {data.term(tenor)}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {expiries.map((expiry) => (
              <tr key={expiry}>
                <th scope="row">{data.term(expiry)}</th>
                {tenors.map((tenor) => {
                  const value = values.get(`${expiry} ${tenor}`);
                  return value === undefined ? (
                    <td key={tenor} />
                  ) : (
                    <td key={tenor} class="number" style={{ background: colourOf(value) }}>
                      {format(value)}
                    </td>
                  );
                })}
              </tr>
            ))}
          </tbody>
        </table>
      </section>
    </figure>
  );
}
