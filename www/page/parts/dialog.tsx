import type { ComponentChildren } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { useText } from "../messages/use-text.js";

interface DialogProps {
  /** The button's text. */
  label: string;
  title: string;
  children: (close: () => void) => ComponentChildren;
}

/** A button that opens a dialog. Its content starts afresh each time. */
export function DialogButton({ label, title, children }: DialogProps) {
  const t = useText();
  const dialog = useRef<HTMLDialogElement>(null);
  const [isOpen, setOpen] = useState(false);
  const close = () => dialog.current?.close();
  useEffect(() => {
    if (isOpen) dialog.current?.showModal();
  }, [isOpen]);
  return (
    <>
      <button type="button" onClick={() => setOpen(true)}>
        {label}
      </button>
      {isOpen && (
        <dialog ref={dialog} aria-label={title} onClose={() => setOpen(false)}>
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
      )}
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
