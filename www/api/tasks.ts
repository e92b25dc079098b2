import type * as types from "../generated/types.js";

interface Results {
  price: types.PriceResult;
  offer: types.OfferResult;
  portfolio: types.Portfolio;
  reinvestmentRisk: types.ReinvestmentResult;
  fitLevy: types.LevyFit;
  issuance: types.Issuance;
  curve: types.CurveTable;
  fitCurve: types.CurveFit;
  quotes: types.ConvertedQuotes;
  stripCaplets: types.CapletStrip;
  calibrate: types.Calibration;
  estimateHullWhite: types.HistoryEstimate;
  estimateCorrelation: types.CorrelationEstimate;
  coupons: types.Coupons;
  replay: types.Replay;
  comparableModels: types.ComparableModels;
  smile: types.Smiles;
}

export type Task = types.Request["task"];

/** The request of one task. */
export type RequestFor<T extends Task> = Extract<types.Request, { task: T }>;

/** The result of one task. */
export type ResultFor<T extends Task> = Results[T];

/** A request without the fields that a helper fills in. */
export type InputFor<T extends Task> = Omit<RequestFor<T>, "version" | "task">;
