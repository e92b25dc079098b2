import type { ComponentChildren } from "preact";
import { useContext, useEffect, useState } from "preact/hooks";
import { Embedding } from "../share/embedding.js";
import { useForm } from "./context.js";
import { isWithin } from "./path.js";

export function Section({ title, children }: { title: string; children: ComponentChildren }) {
  return (
    <section class="group">
      <h2>{title}</h2>
      <div class="fields">{children}</div>
    </section>
  );
}

interface FoldProps {
  title: string;
  /** The fields inside. A refusal of one of them unfolds it. */
  paths: string[];
  /** It unfolds when this turns true. */
  isWanted?: boolean;
  children: ComponentChildren;
}

/** Expert settings, folded away until asked for. */
export function Fold({ title, paths, isWanted, children }: FoldProps) {
  const { refusal } = useForm();
  const [isOpen, setOpen] = useState(false);
  const holdsFault = refusal !== undefined && paths.some((path) => isWithin(refusal.field, path));
  useEffect(() => {
    if (holdsFault) setOpen(true);
  }, [holdsFault]);
  useEffect(() => {
    if (isWanted) setOpen(true);
  }, [isWanted]);
  // An embedder may choose a field of any fold.
  if (useContext(Embedding).inputs) return <Section title={title}>{children}</Section>;
  return (
    <details
      class="group"
      open={isOpen}
      onToggle={({ currentTarget }) => setOpen(currentTarget.open)}
    >
      <summary>{title}</summary>
      {isOpen && <div class="fields">{children}</div>}
    </details>
  );
}
