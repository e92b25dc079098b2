// Series are named where they are drawn, so that no chart needs a legend.
import type { RenderFunction } from "@observablehq/plot";
import type { Series } from "./spec.js";

export const LABEL_WIDTH = 96;
const LINE_HEIGHT = 14;
const SVG = "http://www.w3.org/2000/svg";

const LETTER_WIDTH = 6.6;

/** In letters. A Chinese character is twice as wide. */
const widthOf = (line: string) => line.length + (line.match(/[\u2e80-\uffef]/g)?.length ?? 0);

/** Breaks between words, or between Chinese characters. */
function wrap(text: string): string[] {
  const lines = [""];
  for (const word of text.match(/[\u2e80-\uffef]|[^\s\u2e80-\uffef]+\s*/g) ?? []) {
    const joined = lines.at(-1) + word;
    if (widthOf(joined.trim()) > 14 && lines.at(-1)) lines.push(word);
    else lines[lines.length - 1] = joined;
  }
  return lines;
}

function label(series: Series, lines: string[], x: number, top: number, anchor: string) {
  return lines.map((line, index) => {
    const text = document.createElementNS(SVG, "text");
    const fill = `var(--${series.tone === "faint" ? "plain" : series.tone})`;
    const attributes = {
      x,
      y: top + (index + 0.8) * LINE_HEIGHT,
      fill,
      "text-anchor": anchor,
      "font-weight": 600,
    };
    for (const [name, value] of Object.entries(attributes)) text.setAttribute(name, String(value));
    text.textContent = line;
    return text;
  });
}

/** Bars are named above their tallest, and lines at their right end, moved apart where they meet. */
export function drawLabels(all: Series[]): RenderFunction {
  return (_index, { x, y }, _values, frame) => {
    const { width, height, marginLeft, marginRight, marginTop, marginBottom } = frame;
    const group = document.createElementNS(SVG, "g");
    const ends = [];
    const above: { centre: number; half: number; top: number }[] = [];
    for (const series of all) {
      const isBars = series.mark === "bars";
      const point = series.points.reduce((best, each) =>
        (isBars ? each.y > best.y : each.x > best.x) ? each : best,
      );
      const name = series.label ?? "";
      if (isBars) {
        const half = (LETTER_WIDTH * widthOf(name)) / 2;
        const centre = Math.min(Math.max(x?.(point.x), marginLeft + half), width - half);
        let top = y?.(point.y) - LINE_HEIGHT - 3;
        for (const other of above)
          if (
            Math.abs(other.centre - centre) < other.half + half &&
            Math.abs(other.top - top) < LINE_HEIGHT
          )
            top = other.top - LINE_HEIGHT;
        above.push({ centre, half, top });
        group.append(...label(series, [name], centre, top, "middle"));
      } else {
        const lines = wrap(name);
        const size = lines.length * LINE_HEIGHT + 4;
        ends.push({
          series,
          lines,
          size,
          left: Math.min(x?.(point.x), width - marginRight) + 8,
          top: Math.max(marginTop - 10, y?.(point.y) - size / 2 + 2),
        });
      }
    }
    ends.sort((a, b) => a.top + a.size / 2 - (b.top + b.size / 2));
    let floor = 0;
    for (const end of ends) {
      end.top = Math.max(end.top, floor);
      floor = end.top + end.size;
    }
    let ceiling = height - marginBottom + 10;
    for (const end of ends.toReversed()) {
      ceiling = Math.min(end.top, ceiling - end.size);
      group.append(...label(end.series, end.lines, end.left, ceiling, "start"));
    }
    return group;
  };
}
