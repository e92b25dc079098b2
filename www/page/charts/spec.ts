/** `low` is the foot of a band or of a stacked bar. A date is milliseconds since 1970. */
export interface Point {
  x: number;
  y: number;
  low?: number;
}

export interface Series {
  /** Written beside the series, and above its column of data. Without it the series is background. */
  label?: string;
  mark: "line" | "dashed" | "steps" | "bars" | "dots" | "band";
  tone: "accent" | "plain" | "faint" | "second" | "third";
  points: Point[];
  /** Leaves the label to the data table, where the title already says what this is. */
  isUnmarked?: boolean;
}

export interface Axis {
  label: string;
  /** Writes a value in the table and under the pointer. */
  format: (value: number) => string;
  /** Writes a tick, if not as the default does. */
  tick?: (value: number) => string;
  type?: "date" | "log";
  domain?: [number, number];
  /** The axis covers at least this, so that rounding is not drawn as a finding. */
  leastSpan?: number;
}

export interface ChartSpec {
  /** By which an embedder chooses it. It is part of the released interface. */
  name?: string;
  /** The finding. */
  title: string;
  /** What is drawn. */
  note?: string;
  x: Axis;
  y: Axis;
  series: Series[];
  /** Marks a place on the x axis, such as today's rates. */
  marker?: number;
  height?: number;
}

export function pointsOf<T>(
  rows: T[],
  x: (row: T) => number | string,
  y: (row: T) => number,
): Point[] {
  return rows.map((row) => {
    const place = x(row);
    return { x: typeof place === "string" ? Date.parse(place) : place, y: y(row) };
  });
}

export function valueText({ mark }: Series, { y, low = 0 }: Point, axis: Axis): string {
  return mark === "band" ? `${axis.format(low)} – ${axis.format(y)}` : axis.format(y - low);
}

/** Sums each series' points that share a place, and stands them on those of the series before. */
export function stacked(all: Series[]): Series[] {
  const heights = new Map<number, number>();
  return all.map((series) => {
    const sums = new Map<number, number>();
    for (const { x, y } of series.points) sums.set(x, (sums.get(x) ?? 0) + y);
    const points = [...sums].map(([x, sum]) => {
      const low = heights.get(x) ?? 0;
      heights.set(x, low + sum);
      return { x, low, y: low + sum };
    });
    return { ...series, points };
  });
}
