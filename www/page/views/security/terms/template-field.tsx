import { useRef, useState } from "preact/hooks";
import { Choice } from "../../../form/fields.js";
import { type BondMarket, withConventions } from "../../../inputs/conventions.js";
import { isPerpetual, type SecurityRequest } from "../../../inputs/product.js";
import { paragraph } from "../../../messages/format.js";
import { type Catalogue, useText } from "../../../messages/use-text.js";
import { toJson } from "../../../share/json.js";
import { exampleBond } from "../../bond/example.js";
import { exampleNotes } from "../../notes/examples.js";
import type { ViewProps } from "../../props.js";
import {
  asKind,
  asPlain,
  fromTemplate,
  isTemplateName,
  plainBond,
  templateOf,
} from "../templates.js";

type Name = keyof Catalogue["templates"]["names"];

const ratesOf = ({ market }: SecurityRequest) => toJson([market.valuationDate, market.curve]);

const PAPERS_RATES = Object.values(exampleNotes).map(ratesOf);

/** `market` is the one whose conventions the bond follows. */
export function TemplateField({
  request,
  update,
  market,
}: ViewProps<SecurityRequest> & { market?: BondMarket }) {
  const { templates: t, terms } = useText();
  const { product } = request;
  // A paper's note brings the market of its day, which leaves with it unless its date or curve was edited.
  const base = useRef(exampleBond);
  if (!PAPERS_RATES.includes(ratesOf(request))) base.current = request;

  const started = (name: Name): SecurityRequest => {
    if (isTemplateName(name)) return fromTemplate(name, base.current);
    if (name !== "zeroCoupon" && name !== "fixedRate" && name !== "bond") return exampleNotes[name];
    const own = asPlain(product);
    if (!own) {
      const plain = plainBond(base.current);
      return { ...plain, product: asKind(plain.product, name) };
    }
    const bond = asKind(own, name);
    return { ...request, product: market ? withConventions(bond, market) : bond };
  };
  const [replaced, setReplaced] = useState<{ before: SecurityRequest; after: SecurityRequest }>();
  const choose = (name: Name) => {
    const after = started(name);
    // A kind that was only passed on the way to another holds nothing of the user's.
    setReplaced({ before: replaced?.after === request ? replaced.before : request, after });
    update(() => after);
  };
  const undo = (before: SecurityRequest) => {
    setReplaced(undefined);
    update(() => before);
  };
  const name = templateOf(product);
  const paysAtMaturity = product.kind === "fixedRate" && product.couponsPerYear === 0;
  const spread = product.kind === "bond" ? request.market.spread : undefined;
  const hints = [
    paysAtMaturity ? terms.paysAtMaturity : t.hints[name],
    name === "bond" && product.call && t.called,
    isPerpetual(product) && t.skipped,
    name in exampleNotes && t.reallySold,
    typeof spread === "number" && spread !== 0 && t.spread(spread),
  ];
  return (
    <>
      <Choice
        path="product.kind"
        label={terms.kind}
        hint={paragraph(...hints)}
        choices={t.names}
        value={name}
        onChange={choose}
      />
      {replaced && (
        <div class="buttons">
          <button type="button" onClick={() => undo(replaced.before)}>
            {t.undo(t.names[templateOf(replaced.before.product)])}
          </button>
        </div>
      )}
    </>
  );
}
