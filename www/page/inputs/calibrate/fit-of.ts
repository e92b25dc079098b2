import type { Fit, Model } from "../../../generated/types.js";
import { hjmPresets, type ModelOf } from "../usual-models.js";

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

/** The rate's weight is fitted, held as it is, or put at one of its two limits. */
export type WeightFit = "fitted" | "held" | "varianceAlone" | "rateAlone";

export function hjmFit({ kind, ...terms }: ModelOf<"stochasticHjm">, weight: WeightFit): Fit {
  const { rateWeight, varianceWeight } = {
    // The rate's weight can only be found beside one of v.
    fitted: terms.varianceWeight === 0 ? hjmPresets.general : terms,
    held: terms,
    varianceAlone: hjmPresets.trolleSchwartz,
    rateAlone: hjmPresets.rateAlone,
  }[weight];
  // With no weight on it, nothing about v shows in a price, and the rate's weight only sets the scale.
  const ofVariance = varianceWeight === 0 ? ["kappa", "sigma", "rho", "v0"] : [];
  const hold = weight === "fitted" ? [] : ["rateWeight", ...ofVariance];
  return { kind, model: { ...terms, rateWeight, varianceWeight }, hold };
}
