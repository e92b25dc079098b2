import { paragraph } from "../messages/format.js";
import { useText } from "../messages/use-text.js";

export interface Figure {
  /** The result's field, by which embedders and tests find it. */
  field: string;
  value: number | undefined;
  /** Its name, and one line on what it means. */
  text: readonly [label: string, meaning: string];
  format?: (value: number) => string;
  /** Its error, as it is to be shown. */
  error?: string;
}

/** For a figure that only some products have. */
export function ifFound(figure: Figure): Figure[] {
  return figure.value === undefined ? [] : [figure];
}

export function Figures({ figures, small }: { figures: Figure[]; small?: boolean }) {
  const { f } = useText();
  return (
    <dl class={small ? "figures small" : "figures"}>
      {figures.map(({ field, value, text: [label, meaning], format = f.number, error }) => (
        <div key={field}>
          <dt>{label}</dt>
          <dd class="value">
            {value === undefined ? (
              "…"
            ) : (
              <span data-result={field} data-value={value}>
                {format(value)}
              </span>
            )}
            {error ? <small> ± {error}</small> : null}
          </dd>
          <dd class="hint">{meaning}</dd>
        </div>
      ))}
    </dl>
  );
}

/** The answer in a sentence or two, with the parts between double asterisks stressed. */
export function Lead({ sentences, class: look = "lead" }: { sentences: string[]; class?: string }) {
  const parts = paragraph(...sentences).split("**");
  return (
    <p class={look} aria-live="polite">
      {parts.map((part, index) => (index % 2 ? <strong key={index}>{part}</strong> : part))}
    </p>
  );
}
