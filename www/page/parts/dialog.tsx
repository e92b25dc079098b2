import type { ComponentChildren } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { useText } from "../messages/use-text.js";

interface DialogProps {
  title: string;
  children: (close: () => void) => ComponentChildren;
}

/** It is open for as long as it is rendered. */
export function Dialog({ title, onClose, children }: DialogProps & { onClose: () => void }) {
  const t = useText();
  const dialog = useRef<HTMLDialogElement>(null);
  const close = () => dialog.current?.close();
  useEffect(() => dialog.current?.showModal(), []);
  return (
    <dialog ref={dialog} aria-label={title} onClose={onClose}>
      <div class="stack">
        <div class="dialog-heading">
          <h2>{title}</h2>
          <button type="button" onClick={close}>
            {t.app.close}
          </button>
        </div>
        {children(close)}
      </div>
    </dialog>
  );
}

/** A button that opens a dialog. Its content starts afresh each time. */
export function DialogButton({ label, ...dialog }: DialogProps & { label: string }) {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <button type="button" aria-haspopup="dialog" onClick={() => setOpen(true)}>
        {label}
      </button>
      {isOpen && <Dialog {...dialog} onClose={() => setOpen(false)} />}
    </>
  );
}

export function Confirm({
  label,
  onClick,
  disabled,
}: {
  label: string;
  onClick: () => void;
  disabled?: boolean;
}) {
  return (
    <div class="buttons">
      <button type="button" class="primary" disabled={disabled} onClick={onClick}>
        {label}
      </button>
    </div>
  );
}
