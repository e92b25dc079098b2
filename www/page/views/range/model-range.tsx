import type { ComponentChildren } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Model, Warning } from "../../../generated/types.js";
import { paragraph } from "../../messages/format.js";
import { type Catalogue, useText } from "../../messages/use-text.js";
import type { OtherModels, UnderModel } from "./use-other-models.js";

type Warned = { warnings: Warning[] };

/**
 * A model that misses by this much more than the headline's is not one of those that fit. Leaving
 * one out for a single late swaption would make the range look narrower than it is.
 */
const TOLERATED_MISS = 3e-4;

interface ModelRangeProps<T> extends OtherModels<T> {
  /** The headline's own model and result, while they are those of the current inputs. */
  own?: { kind: Model["kind"]; result: T };
  isFitted: boolean;
  /** Given while the range waits to be asked for. */
  onAsk?: () => void;
  onCancel?: () => void;
  /** The headline figure of a result, unless it is not of the same bonds. */
  figureOf: (result: T) => number | undefined;
  /** By how much a result's model misses its swaptions. */
  missOf: (result: T) => number;
  format: (value: number) => string;
}

/** The warnings that one model's result has and the headline's has not. */
export function warningsBeyond(
  own: Warned,
  { result, shapeWarnings = [] }: UnderModel<Warned>,
): Warning[] {
  const isNew = ({ code, field }: Warning) =>
    !own.warnings.some((each) => each.code === code && each.field === field);
  return [...shapeWarnings, ...(result?.warnings ?? [])].filter(isNew);
}

/** The headline's model is told apart from another of its kind. */
export function nameOf<T>(text: Catalogue, row: UnderModel<T>, others: UnderModel<T>[]): string {
  const name = text.model.kinds[row.kind];
  const hasNamesake = !others.includes(row) && others.some(({ kind }) => kind === row.kind);
  return hasNamesake ? text.comparison.asSet(name) : name;
}

/** The lowest and highest value among the models, and each one's. */
export function ModelRange<T extends Warned>(props: ModelRangeProps<T>) {
  const text = useText();
  const { comparison: t, app } = text;
  const { own, others, isDone, isFitted, figureOf, missOf, format } = props;
  const isShown = own !== undefined && isDone;
  const box = useRef<HTMLDivElement>(null);
  // It keeps its height while it is computed again, so that a slider below stays under the finger.
  useLayoutEffect(() => {
    if (!box.current || !isShown) return;
    box.current.style.minHeight = "";
    box.current.style.minHeight = `${box.current.offsetHeight}px`;
  }, [isShown]);
  const frame = (state: string, sentence: ComponentChildren, hint?: string) => (
    <div ref={box} class="model-range" data-result="modelRange" data-value={state}>
      <p>{sentence}</p>
      {hint && <p class="hint">{hint}</p>}
    </div>
  );
  if (props.onAsk && !isShown) {
    return frame(
      "waiting",
      <button type="button" onClick={props.onAsk}>
        {t.find}
      </button>,
    );
  }
  if (!isShown) {
    return frame(
      "computing",
      <span class="hint">
        {t.computing}
        {props.onCancel && (
          <button type="button" class="remedy" onClick={props.onCancel}>
            {app.cancel}
          </button>
        )}
      </span>,
    );
  }

  const rows = [own, ...others].map((row) => {
    const { result } = row;
    const doubts = warningsBeyond(own.result, row);
    const suits = doubts.every(({ code }) => code !== "spreadUnderOneFactor");
    const fits = suits && result && missOf(result) <= missOf(own.result) + TOLERATED_MISS;
    return { name: nameOf(text, row, others), doubts, value: fits ? figureOf(result) : undefined };
  });
  const valued = rows
    .flatMap(({ value, ...row }) => (value === undefined ? [] : { ...row, value }))
    .sort((a, b) => a.value - b.value);
  const [low, high] = [valued[0], valued.at(-1)];
  if (!low || !high || low === high) {
    const needsGrid = !isFitted && own.kind === "blackKarasinski";
    return frame("none", <span class="hint">{paragraph(t.none, needsGrid && t.needsGrid)}</span>);
  }
  const names = (some: { name: string }[]) => some.map(({ name }) => name);
  const leftOut = names(rows.filter(({ value }) => value === undefined));
  const doubted = names(valued.filter(({ doubts }) => doubts.length > 0));
  const end = (field: string, value: number) => (
    <strong data-result={`modelRange.${field}`} data-value={value}>
      {format(value)}
    </strong>
  );
  const [before, between, after] = t.range(valued.length, isFitted);
  return frame(
    "done",
    <>
      {before}
      {end("low", low.value)}
      {between}
      {end("high", high.value)}
      {after}
    </>,
    paragraph(
      t.each(valued.map(({ name, value }) => `${name}\u00a0${format(value)}`)),
      leftOut.length > 0 && t.leftOut(leftOut),
      doubted.length > 0 && t.doubted(doubted),
    ),
  );
}
