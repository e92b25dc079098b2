import type { PriceResult } from "../../../generated/types.js";
import type { JobOutcome } from "../../engine/use-job.js";
import { usePrice } from "../../engine/use-price.js";
import { type Outcome, useResult } from "../../engine/use-result.js";
import { isSimulated } from "../../inputs/method.js";
import { floats, isNote, type SecurityRequest } from "../../inputs/product.js";
import { unquoted } from "../measures/use-quoted.js";
import { OUTLOOK } from "./outlook.js";

export interface Prices {
  /** The answer, or the estimate so far. */
  outcome: Outcome<SecurityRequest, PriceResult> | JobOutcome<SecurityRequest, PriceResult>;
  /** The latest finished answer, from which all else is computed. */
  last?: { input: SecurityRequest; result: PriceResult };
  /** Fixed coupons on a grid of one factor take a moment, and have their quote in the answer. */
  isQuick: boolean;
  /** Whether `risk` comes unasked, as it does for a bond on a grid. */
  hasRisk: boolean;
  risk?: Pick<PriceResult, "sensitivities" | "shiftedPrices">;
  /** Whether `risk` is still that of earlier inputs. */
  isRiskOutdated: boolean;
  estimates: PriceResult[];
}

/** Two requests, so that the answer need not wait for the many prices behind the sensitivities. */
export function usePrices(request: SecurityRequest): Prices {
  const [{ product }, bare] = [request, unquoted(request)];
  // Two factors take longer, and have no boundary since no one rate decides a call.
  const isQuick =
    !floats(product) && !isSimulated(request) && request.model?.kind !== "twoFactorGaussian";
  const grid = useResult<SecurityRequest>(
    isQuick
      ? { ...(request.quote ? request : bare), include: ["redemption", "exerciseBoundary"] }
      : undefined,
  );
  // The paths that price a note give its outlook at no further cost.
  const outlook = isNote(product) && isSimulated(request) ? OUTLOOK : [];
  const job = usePrice<SecurityRequest>(
    isQuick ? undefined : { ...bare, include: ["redemption", ...outlook] },
  );
  const { last } = isQuick ? grid : job;
  const onGrid = last && !isNote(last.input.product) && !last.result.simulation;
  const risky = isQuick ? bare : onGrid ? last.input : undefined;
  const risk = useResult<SecurityRequest>(
    risky && { ...risky, include: ["sensitivities", "shiftedPrices"] },
  );
  // Between two quick bonds the wait is too short to blank anything, and the whole answer is busy.
  const isBrief = isQuick && risk.last !== undefined && !floats(risk.last.input.product);
  const soFar = job.isBusy ? job.estimates.at(-1) : undefined;
  const isTelling = soFar && (isNote(product) || soFar.redemption);
  return {
    outcome: isQuick
      ? { ...risk, ...grid, isBusy: grid.isBusy || risk.isBusy }
      : { ...job, last: isTelling ? { input: request, result: soFar } : last },
    last,
    isQuick,
    hasRisk: risky !== undefined,
    risk: risky && (isQuick || !(risk.refusal || risk.failed)) ? risk.last?.result : undefined,
    isRiskOutdated: risk.isBusy && !isBrief,
    estimates: job.isBusy || !job.last ? job.estimates : [...job.estimates, job.last.result],
  };
}
