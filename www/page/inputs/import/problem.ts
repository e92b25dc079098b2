import type { Holding } from "../../../generated/types.js";
import type { Catalogue } from "../../messages/use-text.js";

/** Why a row cannot be valued, if it cannot. */
export function reasonOf({ portfolio }: Catalogue, { problem }: Holding) {
  return problem && portfolio.problems[problem.code](problem.message);
}
