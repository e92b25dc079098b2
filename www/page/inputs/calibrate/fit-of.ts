import type { Fit, Model } from "../../../generated/types.js";

/** The fit of a model of this kind, from the values that it has where the search needs a start. */
export function fitOf(model: Model): Fit {
  if (model.kind === "stochasticHjm") {
    const { kind, ...terms } = model;
    return { kind, model: terms };
  }
  if (model.kind !== "liborMarket") return { kind: model.kind };
  const { kind, volatility, ...terms } = model;
  // The engine chooses the steps of a volatility that has none.
  const stepped = "steps" in volatility ? volatility : { kind: "byForward" as const, steps: [] };
  return { kind, model: { ...terms, volatility: stepped } };
}
