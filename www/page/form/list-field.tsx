import type { ComponentType } from "preact";
import { useText } from "../messages/use-text.js";
import { useForm } from "./context.js";
import type { Labelled } from "./field.js";
import { useFault } from "./refusal.js";

export interface Column {
  /** The row's field. Without it the row is itself the value. */
  key?: string;
  label: string;
  Input: ComponentType<Labelled & { path: string }>;
}

interface ListFieldProps<Row> {
  path: string;
  label: string;
  hint?: string;
  columns: Column[];
  /** The row to add after `last`. */
  next: (last: Row | undefined) => Row;
}

/** An editable table. */
export function ListField<Row>({ path, label, hint, columns, next }: ListFieldProps<Row>) {
  const t = useText();
  const form = useForm();
  const rows = form.get<Row[] | undefined>(path) ?? [];
  const fault = useFault(path, label);
  return (
    <fieldset class="list" style={{ "--columns": columns.length }}>
      <legend>{label}</legend>
      {rows.length > 0 && (
        <div class="row hint" aria-hidden>
          {columns.map((column) => (
            <span key={column.label}>{column.label}</span>
          ))}
        </div>
      )}
      {rows.map((_, index) => (
        <div class="row" key={index}>
          {columns.map(({ key, label, Input }) => (
            <Input
              key={label}
              bare
              label={t.form.cell(label, index + 1)}
              path={key ? `${path}.${index}.${key}` : `${path}.${index}`}
            />
          ))}
          <button
            type="button"
            class="quiet"
            aria-label={t.form.remove(index + 1)}
            onClick={() => form.set(path, rows.toSpliced(index, 1))}
          >
            ×
          </button>
        </div>
      ))}
      {(fault || hint) && <p class={fault ? "fault" : "hint"}>{fault ?? hint}</p>}
      <button type="button" onClick={() => form.set(path, [...rows, next(rows.at(-1))])}>
        {t.form.add}
      </button>
    </fieldset>
  );
}
