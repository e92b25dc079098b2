// Whether a request's volatility is the one typed, or is fitted to the market's swaptions.
import type { Model } from "../../../generated/types.js";
import type { Form } from "../../form/context.js";
import { isWithin } from "../../form/path.js";
import { usualModels } from "../usual-models.js";

export const canBeFitted = (kind: Model["kind"]) => kind !== "stochasticHjm";

export const isFitted = (form: Form) => form.get("fitTo") !== undefined;

/** A fitted volatility's fields are put away, unless the engine objects to what they hold. */
export function showsVolatility(form: Form): boolean {
  return !isFitted(form) || isWithin(form.refusal?.field ?? "", "model.volatility");
}

/** A model that cannot be fitted gives way to one that can. */
export function fitToSwaptions(form: Form) {
  if (!canBeFitted(form.get("model.kind"))) chooseModel(form, "hullWhite");
  form.set("fitTo", "coterminalSwaptions");
}

/** The fit pauses under a model that cannot have it, and resumes under the next that can. */
export function chooseModel(form: Form, kind: Model["kind"]) {
  const isPaused = form.get("market.swaptions") && !canBeFitted(form.get("model.kind"));
  form.set("model", usualModels[kind]);
  form.set("method", undefined);
  if (!canBeFitted(kind)) form.set("fitTo", undefined);
  else if (isPaused) form.set("fitTo", "coterminalSwaptions");
}
