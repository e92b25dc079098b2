import type { ComponentChildren } from "preact";
import type { Model } from "../../../generated/types.js";
import { useForm } from "../../form/context.js";
import { useText } from "../../messages/use-text.js";
import { DialogButton } from "../../parts/dialog.js";

/** A dialog in which a model is found. `use` puts it in the form, and closes the dialog. */
export function ModelDialog({
  children,
}: {
  children: (use: (model: Model) => void) => ComponentChildren;
}) {
  const t = useText().calibration;
  const form = useForm();
  return (
    <DialogButton label={t.open} title={t.title}>
      {(close) =>
        children((model) => {
          form.set("model", model);
          close();
        })
      }
    </DialogButton>
  );
}
