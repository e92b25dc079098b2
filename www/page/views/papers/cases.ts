// Each paper's case, with the figures that it publishes.
import callableZero from "../../../../examples/callable-zero-2045.json";
import type { RequestFor } from "../../../api/tasks.js";
import type { Request } from "../../../generated/types.js";
import { hjmPresets } from "../../inputs/usual-models.js";
import type { Catalogue } from "../../messages/use-text.js";
import { exampleNotes } from "../notes/examples.js";
import { exampleOption } from "../options/example.js";
import { exampleReinvestment, publishedProcesses } from "../reinvestment/example.js";

export interface Comparison {
  label: keyof Catalogue["papers"]["figures"];
  request: Request;
  /** The path of the result's field, and that of its error. */
  field: string;
  errorField?: string;
  /** The paper's figure, or a request whose same field stands in for one. */
  published: number | Request;
}

export interface Case {
  request: Request;
  comparisons: Comparison[];
}

const value = (
  label: Comparison["label"],
  request: Request,
  published: Comparison["published"],
): Comparison => ({
  label,
  request,
  field: "dirtyPrice",
  errorField: "errorEstimate",
  published,
});

function note(
  request: Request,
  published: { value: number; straight?: number; issuer: number },
): Case {
  const { straight } = published;
  return {
    request,
    comparisons: [
      value("value", request, published.value),
      ...(straight
        ? [
            {
              label: "straight" as const,
              request,
              field: "straightPrice",
              errorField: "straightPriceError",
              published: straight,
            },
          ]
        : []),
      {
        label: "issuer",
        request,
        field: "issuerProfit.totalReturn",
        errorField: "issuerProfit.totalReturnError",
        published: published.issuer,
      },
    ],
  };
}

const zero = callableZero as RequestFor<"price">;

const reinvestment = (kind: keyof typeof publishedProcesses) => ({
  ...exampleReinvestment,
  process: publishedProcesses[kind],
});

const risk = (label: keyof typeof publishedProcesses, published: number): Comparison => ({
  label,
  request: reinvestment(label),
  field: "riskBp",
  published,
});

const limit = (label: "hullWhite" | "hoLee") => {
  const { gamma = 0, alpha0 = 0 } = hjmPresets[label].factors[0] ?? {};
  const model = { kind: "hullWhite" as const, meanReversion: gamma, volatility: alpha0 };
  return value(label, { ...exampleOption, model: hjmPresets[label] }, { ...exampleOption, model });
};

export const cases: Record<keyof Catalogue["papers"]["cases"], Case> = {
  callableZero: {
    request: zero,
    comparisons: [
      value("tree", { ...zero, method: { kind: "tree" } }, 118.7601),
      value("leastSquares", { ...zero, method: { kind: "monteCarlo" } }, 119.5729),
    ],
  },
  reinvestment: {
    request: reinvestment("nig"),
    comparisons: [
      risk("normal", 153.078984),
      risk("nig", 150.472753),
      risk("varianceGamma", 149.591543),
    ],
  },
  rangeAccrual: note(exampleNotes.rangeAccrual, {
    value: 96.21,
    straight: 96.996,
    issuer: 0.04459,
  }),
  targetRedemption: note(exampleNotes.targetRedemption, { value: 98.204, issuer: 0.03356 }),
  snowball: note(exampleNotes.snowball, { value: 88.1891, straight: 116.566, issuer: 0.133927 }),
  stochasticHjm: { request: exampleOption, comparisons: [limit("hullWhite"), limit("hoLee")] },
};
