import { useState } from "preact/hooks";
import type { RequestFor } from "../../../api/tasks.js";
import type { Portfolio } from "../../../generated/types.js";
import { useText } from "../../messages/use-text.js";
import { toJson } from "../../share/json.js";
import { ModelRange } from "../range/model-range.js";
import { useOtherModels } from "../range/use-other-models.js";

export const valuedTotal = ({ totals }: Portfolio) =>
  totals.find(({ valuedBonds }) => valuedBonds > 0);

const worstMiss = ({ rows }: Portfolio) =>
  rows.reduce((worst, { value }) => Math.max(worst, value?.fit?.rootMeanSquareMiss ?? 0), 0);

/** Simulating every bond can take minutes, so this waits to be asked, and again after each edit. */
export function PortfolioRange(props: {
  request: RequestFor<"portfolio">;
  /** The result of this very request, once there is one. */
  result?: Portfolio;
}) {
  const { f } = useText();
  const { request, result } = props;
  const [askedFor, ask] = useState<string>();
  const key = toJson(request);
  const isAskedFor = askedFor === key;
  const found = useOtherModels(request, { isReady: isAskedFor && Boolean(result), isAskedFor });
  const figureOf = (other: Portfolio) =>
    other.rows.every(({ value }, place) => !value === !result?.rows[place]?.value)
      ? valuedTotal(other)?.marketValue
      : undefined;
  return (
    <ModelRange
      {...found}
      own={result && { kind: request.model.kind, result }}
      isFitted={request.fitTo !== undefined}
      onAsk={isAskedFor ? undefined : () => ask(key)}
      onCancel={() => ask(undefined)}
      figureOf={figureOf}
      missOf={worstMiss}
      format={f.fineCompact}
    />
  );
}
