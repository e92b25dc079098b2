import type { Point } from "./spec.js";

interface SparklineProps {
  /** What is drawn, for those who cannot see it. */
  label: string;
  /** From left to right. */
  points: Point[];
  current: number;
  /** A dashed line at the level where the verdict turns. */
  level: number;
  /** Written below each end. */
  caption: (point: Point) => string;
}

const HEIGHT = 28;
const MARGIN = 3;

/** A small curve beside a field, with a dot at the field's value. */
export function Sparkline({ label, points, current, level, caption }: SparklineProps) {
  const [first, last] = [points[0], points.at(-1)];
  if (!first || !last || first === last) return null;
  const heights = [level, ...points.map(({ y }) => y)];
  const [low, high] = [Math.min(...heights), Math.max(...heights)];
  const across = (x: number) => `${2 + (96 * (x - first.x)) / (last.x - first.x)}%`;
  const down = (y: number) =>
    MARGIN + (HEIGHT - 2 * MARGIN) * (high > low ? (high - y) / (high - low) : 0.5);
  const dot = points.find(({ x }) => x === current);
  return (
    <>
      <svg
        role="img"
        aria-label={`${label}: ${caption(first)}; ${caption(last)}`}
        width="100%"
        height={HEIGHT}
      >
        <line class="level" x1="0" x2="100%" y1={down(level)} y2={down(level)} />
        {points.slice(1).map(({ x, y }, index) => {
          const before = points[index] ?? first;
          return (
            <line key={x} x1={across(before.x)} y1={down(before.y)} x2={across(x)} y2={down(y)} />
          );
        })}
        {dot && <circle cx={across(dot.x)} cy={down(dot.y)} r="3" />}
      </svg>
      <p aria-hidden>
        <span>{caption(first)}</span>
        <span>{caption(last)}</span>
      </p>
    </>
  );
}
