import type { Model } from "../../generated/types.js";

/** What each model starts from when it is chosen. The values are illustrative. */
export const usualModels: { [Kind in Model["kind"]]: Extract<Model, { kind: Kind }> } = {
  hullWhite: { kind: "hullWhite", meanReversion: 0.03, volatility: 0.01 },
  blackKarasinski: { kind: "blackKarasinski", meanReversion: 0.03, volatility: 0.2 },
};
