import type { Market } from "../../../generated/types.js";
import { isSample } from "../../inputs/swaptions/sample.js";
import { useText } from "../../messages/use-text.js";

/** A value that rests on invented quotes says so beside itself, and so in a link or in print too. */
export function SampleNotice({ market, fitTo }: { market: Market; fitTo?: string }) {
  const t = useText().swaptions;
  return fitTo && isSample(market.swaptions) ? <p class="notice">{t.onSample}</p> : null;
}
