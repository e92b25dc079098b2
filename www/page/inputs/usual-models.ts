import type { HjmFactor, Model } from "../../generated/types.js";

export type ModelOf<Kind extends Model["kind"]> = Extract<Model, { kind: Kind }>;

/** These have the quadrature, for most terms. */
export const isGaussian = (kind: Model["kind"]) =>
  kind === "hullWhite" || kind === "twoFactorGaussian";

export const usualFactor: HjmFactor = {
  alpha0: 0.006,
  alpha1: 0.008,
  gamma: 0.35,
  kappa: 0.6,
  theta: 1,
  sigma: 0.6,
  rho: 0.3,
  v0: 1,
};

/** What each model starts from when it is chosen. The values are illustrative. */
export const usualModels: { [Kind in Model["kind"]]: ModelOf<Kind> } = {
  hullWhite: { kind: "hullWhite", meanReversion: 0.03, volatility: 0.01 },
  twoFactorGaussian: {
    kind: "twoFactorGaussian",
    factors: [
      { meanReversion: 0.5, volatility: 0.012 },
      { meanReversion: 0.04, volatility: 0.011 },
    ],
    correlation: -0.7,
  },
  blackKarasinski: { kind: "blackKarasinski", meanReversion: 0.03, volatility: 0.2 },
  liborMarket: {
    kind: "liborMarket",
    volatility: { kind: "flat", value: 0.2 },
    correlation: { kind: "exponential", decay: 0.1 },
    factors: 8,
  },
  stochasticHjm: {
    kind: "stochasticHjm",
    rateWeight: 5,
    varianceWeight: 0.8,
    factors: [usualFactor],
  },
};

/** How many times its usual volatility a Gaussian model has. */
function volatilityMultiple(model: Model): number {
  const [typed, usual] =
    model.kind === "twoFactorGaussian"
      ? [model.factors[1]?.volatility, usualModels.twoFactorGaussian.factors[1]?.volatility]
      : [model.kind === "hullWhite" && model.volatility, usualModels.hullWhite.volatility];
  return typeof typed === "number" && typeof usual === "number" ? typed / usual : 1;
}

/** A Gaussian model of this kind, as volatile for its kind as `model` is for its own. */
export function asModel(kind: "hullWhite" | "twoFactorGaussian", model: Model): Model {
  if (model.kind === kind) return model;
  const multiple = volatilityMultiple(model);
  const scaled = <Factor extends { volatility: unknown }>(factor: Factor) => ({
    ...factor,
    volatility: Number((multiple * Number(factor.volatility)).toPrecision(6)),
  });
  const usual = usualModels[kind];
  return usual.kind === "hullWhite"
    ? scaled(usual)
    : { ...usual, factors: usual.factors.map(scaled) };
}

function withoutRate(changes: Partial<HjmFactor>): ModelOf<"stochasticHjm"> {
  return {
    kind: "stochasticHjm",
    rateWeight: 0,
    varianceWeight: 1,
    factors: [{ ...usualFactor, ...changes }],
  };
}

/** Stochastic HJM and its special cases. */
export const hjmPresets = {
  general: usualModels.stochasticHjm,
  trolleSchwartz: withoutRate({}),
  rateAlone: { ...withoutRate({ sigma: 0, rho: 0 }), rateWeight: 25, varianceWeight: 0 },
  hullWhite: withoutRate({ alpha0: 0.01, alpha1: 0, gamma: 0.1, sigma: 0, rho: 0 }),
  hoLee: withoutRate({ alpha0: 0.01, alpha1: 0, gamma: 0, sigma: 0, rho: 0 }),
};
