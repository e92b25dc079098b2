import type { ComponentType } from "preact";
import type { RequestFor } from "../../../api/tasks.js";
import type { Request } from "../../../generated/types.js";
import { yearsAfter } from "../../form/dates.js";
import type { Notation } from "../../form/numbers.js";
import { withValue } from "../../form/path.js";
import { usualModels } from "../../inputs/usual-models.js";
import type { LessonName } from "../names.js";
import { exampleNotes } from "../notes/examples.js";
import type { OfferRequest } from "../offer/presets.js";
import { episodes, pointsIn } from "../replay/episodes.js";
import {
  FairCoupon,
  Lopsided,
  Melting,
  Reinvesting,
  Replayed,
  reinvestmentOf,
  Timing,
  Weighing,
} from "./pictures.js";

interface Lesson<R> {
  request: R;
  /** The one field that the learner moves, and its slider's range and step. */
  path: string;
  slider: [number, number, number];
  /** Defaults to a percentage. */
  notation?: Notation;
  Picture: ComponentType<{ request: R }>;
  /** What the calculator opens, if not the request itself. */
  opens?: (request: R) => Request;
}

const lesson = <R extends Request>(parts: Lesson<R>) => parts as unknown as Lesson<Request>;

const { issueDate, years, nonCallYears } = episodes.falling;

/** The coupons at which that episode's two bonds sold, to a basis point. */
export const COUPONS = { callable: 0.0571, straight: 0.0471 };

/** That episode's callable bond, on the day that it was sold. */
const bond: RequestFor<"price"> = {
  version: 1,
  task: "price",
  market: {
    valuationDate: issueDate,
    dayCount: "30/360",
    curve: { kind: "par", points: pointsIn(2007) },
  },
  product: {
    kind: "fixedRate",
    issueDate,
    maturityDate: yearsAfter(issueDate, years),
    coupon: COUPONS.callable,
    couponsPerYear: 2,
    dayCount: "30/360",
    call: { firstDate: yearsAfter(issueDate, nonCallYears), everyMonths: 6 },
  },
  model: usualModels.hullWhite,
};

const offer: OfferRequest = {
  version: 1,
  task: "offer",
  market: bond.market,
  product: withValue(bond.product, "coupon", 0.0525),
  model: bond.model,
  alternativeCoupon: COUPONS.straight,
  amount: 10_000,
};

const onLevelRates = <R>(request: R, rate: number, compounding: string) =>
  withValue(request, "market.curve", { kind: "flat", rate, compounding });

export const lessons: Record<LessonName, Lesson<Request>> = {
  replay: lesson({
    request: episodes.falling,
    path: "nonCallYears",
    slider: [1, 9, 1],
    notation: "whole",
    Picture: Replayed,
  }),
  coupon: lesson({
    request: bond,
    path: "model.volatility",
    slider: [0, 2, 0.05],
    Picture: FairCoupon,
  }),
  price: lesson({ request: bond, path: "product.coupon", slider: [2, 9, 0.01], Picture: Lopsided }),
  timing: lesson({
    request: onLevelRates(bond, COUPONS.straight, "semiannual"),
    path: "market.curve.rate",
    slider: [1, 9, 0.01],
    Picture: Timing,
  }),
  shortfall: lesson({
    request: bond,
    path: "model.volatility",
    slider: [0.2, 2, 0.05],
    Picture: Reinvesting,
    opens: reinvestmentOf,
  }),
  offer: lesson({
    request: offer,
    path: "product.coupon",
    slider: [4.5, 7, 0.05],
    Picture: Weighing,
  }),
  snowball: lesson({
    request: onLevelRates(exampleNotes.snowball, 0.035, "quarterly"),
    path: "market.curve.rate",
    slider: [1, 4, 0.05],
    Picture: Melting,
  }),
};
