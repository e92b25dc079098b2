import type { Holding, Market, Quote } from "../../../generated/types.js";
import { isNote, type Security } from "../../inputs/product.js";
import { type Catalogue, useText } from "../../messages/use-text.js";
import { toJson } from "../../share/json.js";
import { useOwn } from "../../workspace/context.js";
import { ratesOf } from "../notes/examples.js";
import type { Navigation } from "../props.js";
import { asPlain, templateOf } from "../security/templates.js";

/** As many as a chart has colours, and a phone has room for. */
export const MOST_PINS = 4;

/** As a desk would call it, such as "5.25% 2036". */
function nameFor({ templates, f }: Catalogue, product: Security, pinned: Holding[]): string {
  const plain = isNote(product) ? undefined : asPlain(product);
  const pays = plain
    ? f.shortPercent(plain.kind === "zeroCoupon" ? plain.yield : plain.coupon)
    : templates.names[templateOf(product)];
  const name = `${pays} ${product.maturityDate?.slice(0, 4) ?? ""}`.trim();
  const names = [name, ...pinned.map((_, index) => `${name} (${index + 2})`)];
  return names.find((each) => pinned.every((pin) => pin.name !== each)) ?? name;
}

interface PinButtonProps extends Pick<Navigation, "change"> {
  market: Market;
  product: Security;
  quote: Quote;
  disabled: boolean;
}

export function PinButton({ market, product, quote, disabled, change }: PinButtonProps) {
  const text = useText();
  const t = text.compare;
  const { request, update } = useOwn("compare");
  const { bonds } = request;
  // On another day's rates its price would mean something else.
  if (ratesOf({ market }) !== ratesOf(request)) return null;
  const isPinned = bonds.some(
    (pin) => toJson([pin.product, pin.quote]) === toJson([product, quote]),
  );
  const isFull = bonds.length >= MOST_PINS;
  const pin = () =>
    update((all) => ({
      ...all,
      bonds: [...all.bonds, { name: nameFor(text, product, all.bonds), product, quote }],
    }));
  return (
    <div class="buttons pins">
      <button type="button" disabled={disabled || isPinned || isFull} onClick={pin}>
        {isPinned ? t.pinned : isFull ? t.full(MOST_PINS) : t.pin}
      </button>
      {bonds.length > 0 && (
        <button type="button" onClick={() => change({ view: "compare" })}>
          {t.show(bonds.length)}
        </button>
      )}
    </div>
  );
}
