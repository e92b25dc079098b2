// The terms that only the papers' three notes have.
import type { Index } from "../../../../generated/types.js";
import { useForm } from "../../../form/context.js";
import { Choice, ChoiceField, TickField } from "../../../form/fields.js";
import { type Column, ListField } from "../../../form/list-field.js";
import { NumberField, PercentField, WholeField } from "../../../form/number-field.js";
import { Fold } from "../../../form/section.js";
import { within } from "../../../inputs/bond-details.js";
import type { Note } from "../../../inputs/product.js";
import { useText } from "../../../messages/use-text.js";
import { IndexDetails, IndexTerm, indexOf } from "./index-fields.js";

const COLUMNS = {
  rangeAccrual: ["periods", "rate", "lower", "upper"],
  targetRedemption: ["periods", "fixed", "strike", "gearing"],
  snowball: ["periods", "fixed", "spread", "gearing"],
} as const;

export function NoteFields({ kind }: Pick<Note, "kind">) {
  const { notes: t, blocks } = useText();
  switch (kind) {
    case "rangeAccrual":
      return <TickField path="product.ratchet" label={t.ratchet} />;
    case "targetRedemption":
      return (
        <>
          <PercentField half path="product.target" label={t.target} />
          <ChoiceField half path="product.fixing" label={t.fixing} choices={t.fixings} />
        </>
      );
    case "snowball":
      return (
        <>
          <PercentField half path="product.floor" label={blocks.fields.floor} fallback={0} />
          <PercentField half path="product.cap" label={blocks.fields.cap} />
        </>
      );
  }
}

/** The lag is the note's until it names an index, and then the index's. */
function NoteIndex({ note }: { note: Note }) {
  const { index: t, form: labels } = useText();
  const form = useForm();
  const path = "product.index";
  const change = (kind: Index["kind"] | "own") => {
    const last = note.index ?? { kind: "term", fixingDays: note.fixingDays };
    const index = indexOf(kind === "own" ? "term" : kind, last);
    const fixingDays = kind === "own" && "fixingDays" in index ? index.fixingDays : undefined;
    form.set("product", { ...note, index: kind === "own" ? undefined : index, fixingDays });
  };
  return (
    <>
      <Choice
        path={`${path}.kind`}
        label={t.label}
        hint={t.kindHints[note.index?.kind ?? "own"]}
        choices={{ own: t.own, ...t.kinds }}
        value={note.index?.kind ?? "own"}
        onChange={change}
      />
      <IndexTerm path={path} />
      <IndexDetails path={path} />
      {(!note.index || note.fixingDays !== undefined) && (
        <WholeField
          path="product.fixingDays"
          label={t.fixingDays}
          hint={t.fixingDaysHint}
          unit={labels.units.days}
          fallback={0}
        />
      )}
    </>
  );
}

export function NoteCouponsFold({ note }: { note: Note }) {
  const { notes: t, terms } = useText();
  const columns = COLUMNS[note.kind].map(
    (key): Column => ({
      key,
      label: t.columns[key],
      Input: key === "periods" ? WholeField : key === "gearing" ? NumberField : PercentField,
    }),
  );
  return (
    <Fold title={terms.coupons} paths={within("coupons", "index", "fixingDays")}>
      <ListField<object>
        path="product.coupons"
        label={terms.coupons}
        hint={t.couponsHint}
        columns={columns}
        next={(last) => ({ periods: 1, ...last })}
      />
      <NoteIndex note={note} />
    </Fold>
  );
}
