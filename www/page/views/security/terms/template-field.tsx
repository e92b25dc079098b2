import { useRef } from "preact/hooks";
import { Choice } from "../../../form/fields.js";
import { type BondMarket, withConventions } from "../../../inputs/conventions.js";
import type { SecurityRequest } from "../../../inputs/product.js";
import { type Catalogue, useText } from "../../../messages/use-text.js";
import { toJson } from "../../../share/json.js";
import { exampleBond } from "../../bond/example.js";
import { exampleNotes } from "../../notes/examples.js";
import type { ViewProps } from "../../props.js";
import { asKind, fromTemplate, isTemplateName, plainBond, templateOf } from "../templates.js";

type Name = keyof Catalogue["templates"]["names"];

const PAPERS_MARKETS = Object.values(exampleNotes).map(({ market }) => toJson(market));

/** `market` is the one whose conventions the bond follows. */
export function TemplateField({
  request,
  update,
  market,
}: ViewProps<SecurityRequest> & { market?: BondMarket }) {
  const { templates: t, terms } = useText();
  const { product } = request;
  // A paper's note brings the market of its day, which leaves with it unless it was edited.
  const base = useRef(exampleBond);
  if (!PAPERS_MARKETS.includes(toJson(request.market))) base.current = request;

  const started = (name: Name): SecurityRequest => {
    if (isTemplateName(name)) return fromTemplate(name, base.current);
    if (name !== "zeroCoupon" && name !== "fixedRate" && name !== "bond") return exampleNotes[name];
    if (product.kind !== "zeroCoupon" && product.kind !== "fixedRate") {
      const plain = plainBond(base.current);
      return { ...plain, product: asKind(plain.product, name) };
    }
    const bond = asKind(product, name);
    return { ...request, product: market ? withConventions(bond, market) : bond };
  };
  const name = templateOf(product);
  const paysAtMaturity = product.kind === "fixedRate" && product.couponsPerYear === 0;
  const spread = product.kind === "bond" ? request.market.spread : undefined;
  const hints = [
    paysAtMaturity ? terms.paysAtMaturity : t.hints[name],
    name in exampleNotes && t.reallySold,
    typeof spread === "number" && spread !== 0 && t.spread(spread),
  ];
  return (
    <Choice
      path="product.kind"
      label={terms.kind}
      hint={hints.filter(Boolean).join(" ")}
      choices={t.names}
      value={name}
      onChange={(choice: Name) => update(() => started(choice))}
    />
  );
}
