import type { VolatilityStep } from "../../generated/types.js";
import { ListField } from "../form/list-field.js";
import { NumberField, PercentField } from "../form/number-field.js";
import { useText } from "../messages/use-text.js";

export function VolatilitySteps({ path, label }: { path: string; label: string }) {
  const t = useText().model;
  return (
    <ListField<VolatilityStep>
      path={path}
      label={label}
      columns={[
        { key: "untilYears", label: t.untilYears, Input: NumberField },
        { key: "value", label: t.value, Input: PercentField },
      ]}
      next={(last) => ({
        untilYears: Number(last?.untilYears ?? 0) + 1,
        value: last?.value ?? 0.01,
      })}
    />
  );
}
