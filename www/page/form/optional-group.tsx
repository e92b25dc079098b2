import type { ComponentChildren } from "preact";
import { FormContext, useForm } from "./context.js";
import { withValue } from "./path.js";
import { useFault } from "./refusal.js";

interface OptionalGroupProps {
  /** The object that holds the fields. */
  path: string;
  /** Names the group when it is refused as a whole. */
  label: string;
  hint?: string;
  /** The fields are alternatives, so filling one in clears the rest. */
  isExclusive?: boolean;
  children: ComponentChildren;
}

/** The fields of an object that is left out of the request while all of them are empty. */
export function OptionalGroup({ path, label, hint, isExclusive, children }: OptionalGroupProps) {
  const form = useForm();
  const fault = useFault(path, label);
  const set = (field: string, value: unknown) => {
    const kept = isExclusive ? {} : form.get<object | undefined>(path);
    const group = withValue({ ...kept }, field.slice(path.length + 1), value);
    form.set(path, Object.keys(group).length > 0 ? group : undefined);
  };
  return (
    <FormContext.Provider value={{ ...form, set }}>
      {(fault || hint) && <p class={fault ? "fault" : "hint"}>{fault ?? hint}</p>}
      {children}
    </FormContext.Provider>
  );
}
