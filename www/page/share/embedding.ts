// What an embedder has chosen to show. The rest is hidden by style, so that its figures can still be read.
import { createContext } from "preact";
import type { Settings } from "./settings.js";

export const Embedding = createContext<Pick<Settings, "isCompact" | "inputs">>({
  isCompact: false,
});

/** The option's value for showing nothing. */
export const NONE = "none";

const named = (attribute: string, name: string) => `[${attribute}="${CSS.escape(name)}"]`;

function onlyInputs(names: string[]): string {
  // A field that is refused must be seen to be mended.
  const kept = [...names.map((name) => named("name", name)), '[aria-invalid="true"]'].join();
  const form = names.includes(NONE) ? ".bench > .inputs" : `.bench > .inputs:has(${kept})`;
  return `${form}:not(:has(${kept})), ${form} :not(:has(${kept}), .field:has(${kept}) *) { display: none }`;
}

function onlyChart(name: string): string {
  const chart = named("data-chart", name);
  const details = name === NONE ? ".details" : `.details:has(${chart})`;
  const kept = `${chart}, .notice, .reasons, .progress`;
  return `${details} :not(${kept}, :has(${kept}), :is(${kept}) *) { display: none }
    ${details} > :is(${chart}, :has(${chart})) { order: -2 }`;
}

/** A name that matches nothing hides nothing. */
export function chosenStyles({ inputs, chart }: Settings): string {
  return [inputs && onlyInputs(inputs), chart && onlyChart(chart)].join("\n");
}
