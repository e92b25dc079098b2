import type { ComponentChildren } from "preact";

interface PartProps {
  title: string;
  /** Names the button that removes it. */
  removal: string;
  onRemove?: () => void;
  children: ComponentChildren;
}

/** One of a list whose items have too many fields for a row. */
export function Part({ title, removal, onRemove, children }: PartProps) {
  return (
    <fieldset class="fields part">
      <legend>{title}</legend>
      {onRemove && (
        <button type="button" class="quiet" aria-label={removal} onClick={onRemove}>
          ×
        </button>
      )}
      {children}
    </fieldset>
  );
}
