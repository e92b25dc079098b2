import { useText } from "../messages/use-text.js";
import { useForm } from "./context.js";
import { Field, type Labelled } from "./field.js";
import { isOpenToDoubt, type Notation, parseNumber, showNumber } from "./numbers.js";
import { useFault } from "./refusal.js";
import { useTypedText } from "./use-typed-text.js";

export interface NumberFieldProps extends Labelled {
  path: string;
  notation?: Notation;
  unit?: string;
  /** What the engine uses if the field is left empty. */
  fallback?: number;
  /** The control's name, if another field has the same path. */
  name?: string;
  /** Questions a value that the engine takes, but that is seldom meant. */
  doubt?: (value: number) => string | false;
  /** The range and step of a slider, in the field's notation. */
  slider?: [min: number, max: number, step: number];
}

/** Some phones' number pads have no minus sign, so fields that often need one keep the full keyboard. */
const OFTEN_NEGATIVE =
  /margin|spread|gearing|floor|lower|amplitude|correlation|rho|beta|theta|curves?\./i;

export function NumberField({
  path,
  notation = "plain",
  fallback,
  slider,
  name = path,
  doubt,
  ...labels
}: NumberFieldProps) {
  const t = useText();
  const form = useForm();
  const value = form.get(path);
  const read = (typed: string) => parseNumber(typed, notation);
  const { text, setTyped } = useTypedText(value, read, showNumber(value, notation));
  const onInput = ({ currentTarget }: { currentTarget: HTMLInputElement }) => {
    setTyped(currentTarget.value);
    form.set(path, read(currentTarget.value));
  };
  const unit =
    labels.unit ??
    (notation === "percent" || notation === "basisPoints" ? t.form.units[notation] : undefined);
  const isNumber = typeof value === "number";
  const reading = isNumber && isOpenToDoubt(text) && t.form.readAs(showNumber(value, notation));
  return (
    <Field
      {...labels}
      fault={useFault(path, labels.label, notation)}
      remark={(isNumber && doubt?.(value)) || reading}
    >
      {(attributes) => (
        <div class={slider ? "with-slider" : undefined}>
          <div class="with-unit">
            <input
              {...attributes}
              name={name}
              type="text"
              inputMode={
                notation === "whole" ? "numeric" : OFTEN_NEGATIVE.test(path) ? "text" : "decimal"
              }
              autocomplete="off"
              placeholder={showNumber(fallback, notation)}
              value={text}
              onInput={onInput}
            />
            {unit && <span>{unit}</span>}
          </div>
          {slider && (
            <input
              type="range"
              aria-label={t.form.slider(labels.label)}
              min={slider[0]}
              max={slider[1]}
              step={slider[2]}
              value={showNumber(typeof value === "number" ? value : (fallback ?? 0), notation)}
              onInput={onInput}
            />
          )}
        </div>
      )}
    </Field>
  );
}

export function PercentField(props: NumberFieldProps) {
  return <NumberField notation="percent" {...props} />;
}

export function WholeField(props: NumberFieldProps) {
  return <NumberField notation="whole" {...props} />;
}
