import { useState } from "preact/hooks";
import type { Holding, Market } from "../../../generated/types.js";
import { FormContext, useForm } from "../../form/context.js";
import { NumberField } from "../../form/number-field.js";
import { useText } from "../../messages/use-text.js";
import { Confirm, DialogButton } from "../../parts/dialog.js";
import { readSaved } from "../../share/saved.js";

interface Saved {
  holding: Holding;
  /** The named curves to which its terms may refer. */
  curves: Market["curves"];
}

/** The bond or note of a saved request, named after its file. */
async function savedIn(file: File): Promise<Saved> {
  const { view, request } = readSaved(await file.text());
  if (request.task !== "price" || view === "options")
    throw new TypeError("It holds no bond or note.");
  const { product, quote } = request;
  const coupon = product.kind === "fixedRate" ? product.coupon : undefined;
  const accretion = product.kind === "zeroCoupon" ? product.yield : undefined;
  const name = file.name.replace(/\.json$/i, "");
  return {
    holding: { name, coupon, yield: accretion, product, quote },
    curves: request.market?.curves,
  };
}

function Picker({ onDone }: { onDone: () => void }) {
  const t = useText().portfolio.saved;
  const form = useForm();
  const [saved, setSaved] = useState<Saved | "unusable">();
  const [amount, setAmount] = useState<number>();
  const add = ({ holding, curves }: Saved) => {
    // The portfolio's own curve of a name prevails, since other bonds may use it.
    if (curves) form.set("market.curves", { ...curves, ...form.get<Market>("market").curves });
    form.set("bonds", [...form.get<Holding[]>("bonds"), { ...holding, amount }]);
    onDone();
  };
  return (
    <>
      <p class="hint">{t.hint}</p>
      <input
        type="file"
        accept=".json,application/json"
        aria-label={t.file}
        onChange={({ currentTarget: { files } }) =>
          files?.[0] && savedIn(files[0]).then(setSaved, () => setSaved("unusable"))
        }
      />
      {saved === "unusable" && (
        <p class="notice trouble" role="alert">
          {t.unusable}
        </p>
      )}
      <FormContext.Provider
        value={{
          ...form,
          get: <T,>() => amount as T,
          set: (_, value) => setAmount(value as number | undefined),
        }}
      >
        <NumberField path="amount" label={t.amount} />
      </FormContext.Provider>
      <Confirm
        label={t.add}
        disabled={typeof saved !== "object"}
        onClick={() => typeof saved === "object" && add(saved)}
      />
    </>
  );
}

/** A table cannot describe a note, so one comes in from the file that its own view saves. */
export function AddSaved() {
  const t = useText().portfolio.saved;
  return (
    <DialogButton label={`${t.title}…`} title={t.title}>
      {(close) => <Picker onDone={close} />}
    </DialogButton>
  );
}
