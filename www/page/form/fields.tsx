import { useForm } from "./context.js";
import { Field, type Labelled } from "./field.js";
import { useFault } from "./refusal.js";

/** Each choice with its label, or choices that are their own labels. */
type Choices<T extends string | number> = Partial<Record<T & string, string>> | readonly T[];

interface ChoiceProps<T extends string | number> extends Labelled {
  /** The field whose refusal this shows, and the control's name. */
  path: string;
  choices: Choices<T>;
  /** Labels a list of choices. */
  name?: (choice: T) => string;
}

/** A choice that the caller applies, for one that changes more than a single field. */
export function Choice<T extends string | number>(
  props: ChoiceProps<T> & { value: T; onChange: (choice: T) => void },
) {
  const { path, choices, value } = props;
  const options = (
    Array.isArray(choices)
      ? choices.map((choice) => [choice, props.name?.(choice) ?? choice])
      : Object.entries(choices)
  ) as [T, string][];
  // A request from a link may hold a value that the form does not offer.
  if (!options.some(([choice]) => choice === value))
    options.push([value, String(props.name?.(value) ?? value)]);
  return (
    <Field {...props} fault={useFault(path, props.label)}>
      {(attributes) => (
        <select
          {...attributes}
          name={path}
          value={value}
          onChange={({ currentTarget }) =>
            props.onChange(options[currentTarget.selectedIndex]?.[0] ?? value)
          }
        >
          {options.map(([choice, label]) => (
            <option key={choice} value={choice}>
              {label}
            </option>
          ))}
        </select>
      )}
    </Field>
  );
}

export function ChoiceField<T extends string | number>({
  fallback,
  ...props
}: ChoiceProps<T> & { fallback?: NoInfer<T> }) {
  const form = useForm();
  const value = form.get<T>(props.path) ?? fallback ?? ("" as T);
  return <Choice {...props} value={value} onChange={(choice) => form.set(props.path, choice)} />;
}

/** A choice that may be left out, which `none` names. */
export function OptionalChoiceField({
  none,
  choices,
  ...props
}: Omit<ChoiceProps<string>, "name"> & { none: string }) {
  const form = useForm();
  const named = Array.isArray(choices)
    ? choices.map((each) => [each, each])
    : Object.entries(choices);
  const names = new Map([["", none], ...(named as [string, string][])]);
  return (
    <Choice
      {...props}
      choices={[...names.keys()]}
      name={(choice) => names.get(choice) ?? choice}
      value={form.get<string | undefined>(props.path) ?? ""}
      onChange={(choice) => form.set(props.path, choice || undefined)}
    />
  );
}

export function Tick(props: {
  label: string;
  half?: boolean;
  checked: boolean;
  onChange: (checked: boolean) => void;
}) {
  return (
    <label class={props.half ? "tick half" : "tick"}>
      <input
        type="checkbox"
        checked={props.checked}
        onChange={({ currentTarget }) => props.onChange(currentTarget.checked)}
      />
      {props.label}
    </label>
  );
}

export function TickField({
  path,
  label,
  fallback = false,
}: {
  path: string;
  label: string;
  fallback?: boolean;
}) {
  const form = useForm();
  return (
    <Tick
      label={label}
      checked={form.get<boolean | undefined>(path) ?? fallback}
      onChange={(checked) => form.set(path, checked)}
    />
  );
}
