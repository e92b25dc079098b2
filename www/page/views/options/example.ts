import type { RequestFor } from "../../../api/tasks.js";
import type { Model, Product } from "../../../generated/types.js";
import { usualModels } from "../../inputs/usual-models.js";
import { exampleMarket } from "../bond/example.js";

export const OPTION_MODELS: Model["kind"][] = ["stochasticHjm", "hullWhite", "twoFactorGaussian"];

export const usualOptions = {
  capFloor: {
    kind: "capFloor",
    right: "call",
    startDate: "2026-11-21",
    maturityDate: "2031-08-21",
    strike: 0.045,
    paymentsPerYear: 4,
    dayCount: "30/360",
  },
  bondOption: {
    kind: "bondOption",
    right: "call",
    expiryDate: "2028-08-21",
    maturityDate: "2031-08-21",
    strike: 87,
  },
} satisfies Record<string, Product>;

export const exampleOption: RequestFor<"price"> = {
  version: 1,
  task: "price",
  market: exampleMarket,
  product: usualOptions.capFloor,
  model: usualModels.stochasticHjm,
};
