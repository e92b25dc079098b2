import { useState } from "preact/hooks";
import type { Curve, Market } from "../../generated/types.js";
import { type Form, FormContext, useForm } from "../form/context.js";
import { Field } from "../form/field.js";
import { OptionalChoiceField } from "../form/fields.js";
import { Part } from "../form/part.js";
import { valueAt, withValue } from "../form/path.js";
import { useFault } from "../form/refusal.js";
import { Fold } from "../form/section.js";
import { useText } from "../messages/use-text.js";
import { CurveFields } from "./curve.js";

const PATH = "market.curves";

const curvesIn = (form: Form) => form.get<Market["curves"]>(PATH) ?? {};

/** A choice among the market's curves, where there is one to make. */
export function CurveChoice({ path, label }: { path: string; label: string }) {
  const t = useText().curves;
  const form = useForm();
  const names = Object.keys(curvesIn(form));
  if (names.length === 0 && form.get(path) === undefined) return null;
  return <OptionalChoiceField path={path} label={label} none={t.main} choices={names} />;
}

function NamedCurve({ name }: { name: string }) {
  const t = useText().curves;
  const form = useForm();
  const { [name]: curve, ...others } = curvesIn(form);
  const path = `${PATH}.${name}`;
  // A name may have dots in it, so a path is not followed through the name.
  const inner = (field: string) => `curve${field.slice(path.length)}`;
  const get = <T,>(field: string) => valueAt({ curve }, inner(field)) as T;
  const set = (field: string, value: unknown) =>
    form.set(PATH, { ...curvesIn(form), [name]: withValue({ curve }, inner(field), value).curve });
  return (
    <Part
      title={name}
      removal={t.remove(name)}
      onRemove={() => form.set(PATH, Object.keys(others).length > 0 ? others : undefined)}
    >
      <FormContext.Provider value={{ ...form, get, set }}>
        <CurveFields path={path} />
      </FormContext.Provider>
    </Part>
  );
}

/** The curves that an index or a make-whole call may name. */
export function CurvesFold() {
  const t = useText().curves;
  const form = useForm();
  const [typed, setTyped] = useState("");
  const [curves, name] = [curvesIn(form), typed.trim()];
  const isTaken = Object.hasOwn(curves, name);
  const fault = useFault(PATH, t.title);
  const add = () => {
    form.set(PATH, { ...curves, [name]: form.get<Curve>("market.curve") });
    setTyped("");
  };
  return (
    <Fold title={t.title} paths={[PATH]}>
      <p class={fault ? "fault" : "hint"}>{fault ?? t.hint}</p>
      {Object.keys(curves).map((each) => (
        <NamedCurve key={each} name={each} />
      ))}
      <Field label={t.name} hint={t.nameHint} fault={isTaken ? t.taken : undefined}>
        {(attributes) => (
          <input
            {...attributes}
            type="text"
            autocomplete="off"
            value={typed}
            onInput={({ currentTarget }) => setTyped(currentTarget.value)}
          />
        )}
      </Field>
      <div class="buttons">
        <button type="button" disabled={!name || isTaken} onClick={add}>
          {t.add}
        </button>
      </div>
    </Fold>
  );
}
