import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";

export interface Labelled {
  label: string;
  /** One line on what it means. */
  hint?: string;
  /** Takes half the width of the form. */
  half?: boolean;
  /** In a table, whose heading shows the label. */
  bare?: boolean;
}

export interface ControlAttributes {
  id: string;
  "aria-invalid": boolean;
  "aria-describedby"?: string;
}

let fieldsMade = 0;

/** A label, a control, and its hint or fault. */
export function Field(
  props: Labelled & {
    fault?: string;
    /** How what was typed was read, or a doubt about it. */
    remark?: string | false;
    children: (attributes: ControlAttributes) => ComponentChildren;
  },
) {
  const [id] = useState(() => `callrisk-field-${fieldsMade++}`);
  const { label, hint, fault, remark } = props;
  const note = fault || remark || hint;
  return (
    <div class={props.half ? "field half" : "field"}>
      <label for={id} class={props.bare ? "unseen" : undefined}>
        {label}
      </label>
      {props.children({
        id,
        "aria-invalid": Boolean(fault),
        "aria-describedby": note ? `${id}-note` : undefined,
      })}
      {note && (
        <p id={`${id}-note`} class={fault ? "fault" : remark ? "remark" : "hint"}>
          {note}
        </p>
      )}
    </div>
  );
}
