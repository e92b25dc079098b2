import type { ComponentChildren } from "preact";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import { useText } from "../messages/use-text.js";
import { download } from "../parts/download.js";
import { Table } from "../parts/table.js";
import { type ChartSpec, valueText } from "./spec.js";
import { standalone } from "./standalone.js";

/** Two of these fit on a page of A4 or Letter, below the answer. */
const ON_PAPER = { width: 680, height: 185 };

/** Plot takes a while to set itself up, which the first answer need not wait for. */
let drawing: typeof import("./draw.js") | undefined;

export function Chart({ children, ...spec }: ChartSpec & { children?: ComponentChildren }) {
  const t = useText();
  const frame = useRef<HTMLDivElement>(null);
  const [width, setWidth] = useState(0);
  const [showsData, setShowsData] = useState(false);

  useLayoutEffect(() => {
    const observer = new ResizeObserver(([entry]) =>
      setWidth(Math.round(entry?.contentRect.width ?? 0)),
    );
    if (frame.current) observer.observe(frame.current);
    return () => observer.disconnect();
  }, []);

  const content = JSON.stringify(spec);
  // biome-ignore lint/correctness/useExhaustiveDependencies: `content` is all that is drawn.
  useEffect(() => {
    // A task for each chart keeps typing and sliding responsive.
    const onScreen = async () => {
      if (!width) return;
      drawing ??= await import("./draw.js");
      frame.current?.replaceChildren(drawing.draw(spec, width));
    };
    const onPaper = () =>
      drawing &&
      frame.current?.replaceChildren(
        drawing.draw({ ...spec, height: ON_PAPER.height }, ON_PAPER.width),
      );
    const [timer, listening] = [setTimeout(onScreen), new AbortController()];
    addEventListener("beforeprint", onPaper, { signal: listening.signal });
    addEventListener("afterprint", onScreen, { signal: listening.signal });
    return () => {
      clearTimeout(timer);
      listening.abort();
    };
  }, [content, width]);

  const save = () => {
    const chart = frame.current?.querySelector("svg");
    if (chart) download("callrisk-chart.svg", "image/svg+xml", standalone(chart, spec.title));
  };

  return (
    <figure class="chart" data-chart={spec.name}>
      <figcaption>
        <h2>{spec.title}</h2>
        {spec.note && <p class="hint">{spec.note}</p>}
      </figcaption>
      <div ref={frame} class="plot" />
      {children}
      <details onToggle={({ currentTarget }) => setShowsData(currentTarget.open)}>
        <summary>{t.chart.data}</summary>
        {showsData && (
          <>
            <ChartData {...spec} />
            <div class="buttons">
              <button type="button" onClick={save}>
                {t.chart.save}
              </button>
            </div>
          </>
        )}
      </details>
    </figure>
  );
}

function ChartData({ title, x, y, series }: ChartSpec) {
  const named = series.filter(({ label, points }) => label && points.length > 0);
  const rows = new Map<number, string[]>();
  for (const [column, each] of named.entries()) {
    for (const point of each.points) {
      const row = rows.get(point.x) ?? named.map(() => "");
      row[column] = valueText(each, point, y);
      rows.set(point.x, row);
    }
  }
  return (
    <Table
      label={title}
      heading={[x.label, ...named.map(({ label }) => label)]}
      rows={[...rows]
        .sort(([a], [b]) => a - b)
        .map(([place, cells]) => [x.format(place), ...cells])}
    />
  );
}
