import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";

interface DisclosureProps {
  title: string;
  onToggle?: (isOpen: boolean) => void;
  children: ComponentChildren;
}

/** A part of the results that is computed only once it is opened. */
export function Disclosure({ title, onToggle, children }: DisclosureProps) {
  const [isOpen, setOpen] = useState(false);
  return (
    <details
      class="block"
      onToggle={({ currentTarget }) => {
        setOpen(currentTarget.open);
        onToggle?.(currentTarget.open);
      }}
    >
      <summary>
        <h2>{title}</h2>
      </summary>
      {isOpen && <div class="stack">{children}</div>}
    </details>
  );
}
