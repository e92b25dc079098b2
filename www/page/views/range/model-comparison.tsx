import type { Model, PriceResult } from "../../../generated/types.js";
import { useForm } from "../../form/context.js";
import { explain } from "../../form/refusal.js";
import { useText } from "../../messages/use-text.js";
import { warningText } from "../../parts/notices.js";
import { Table } from "../../parts/table.js";
import { nameOf, warningsBeyond } from "./model-range.js";
import type { OtherModels, UnderModel } from "./use-other-models.js";

/** A model that misses one quote may miss dozens. */
const MOST_REMARKS = 3;

interface ComparisonProps extends OtherModels<PriceResult> {
  own?: { kind: Model["kind"]; result: PriceResult };
  isFitted: boolean;
}

/** One product under each model, with the reason for any doubt or gap. */
export function ModelComparison({ own, others, isDone, isFitted }: ComparisonProps) {
  const text = useText();
  const { comparison: t, f } = text;
  const form = useForm();
  if (!own || others.length === 0)
    return <p class="hint">{own && isDone ? t.none : t.computing}</p>;
  const use = (model: Model) => {
    form.set("model", model);
    form.set("method", undefined);
  };
  const rows = [own, ...others].map((row: UnderModel<PriceResult>) => {
    const { model, result } = row;
    const name = (
      <>
        {nameOf(text, row, others)}
        {model && result && (
          <button type="button" class="remedy" onClick={() => use(model)}>
            {t.use}
          </button>
        )}
      </>
    );
    if (!result) return [name, isDone ? "–" : "…", "", "", ""];
    const { dirtyPrice, errorEstimate, straightPrice, optionValue } = result;
    return [
      name,
      f.number(dirtyPrice),
      f.error(errorEstimate),
      f.number(straightPrice),
      f.number(optionValue),
    ];
  });
  const remarks = others.flatMap((other) => {
    const { kind, refusal } = other;
    const doubts = warningsBeyond(own.result, other).slice(0, MOST_REMARKS);
    const reasons = refusal
      ? [explain(text, refusal)]
      : doubts.map((doubt) => (doubt.code === "noSolution" ? t.noFit : warningText(text, doubt)));
    return reasons.map((reason) => t.remark(text.model.kinds[kind], reason));
  });
  return (
    <>
      <p class="hint">{isFitted ? t.fittedNote : t.note}</p>
      <Table label={t.title} heading={t.heading} rows={rows} />
      {[...new Set(remarks)].map((remark) => (
        <p key={remark} class="hint">
          {remark}
        </p>
      ))}
    </>
  );
}
