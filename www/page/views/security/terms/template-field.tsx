import { useState } from "preact/hooks";
import { Choice } from "../../../form/fields.js";
import { type BondMarket, withConventions } from "../../../inputs/conventions.js";
import { isNote, isPerpetual, type SecurityRequest } from "../../../inputs/product.js";
import { paragraph } from "../../../messages/format.js";
import { type Catalogue, useText } from "../../../messages/use-text.js";
import { useKept, useWorkspace } from "../../../workspace/context.js";
import { sharedIn } from "../../../workspace/sharing.js";
import { exampleBond } from "../../bond/example.js";
import { exampleNotes, isOnPapersRates } from "../../notes/examples.js";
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

const isPlainKind = (name: Name) =>
  name === "zeroCoupon" || name === "fixedRate" || name === "bond";

/** What the user typed for a kind that they have since left. */
type Drafts = Partial<Record<Name, SecurityRequest>>;

/** A draft's security, on today's shared market. A paper's note has its own. */
function resumed(draft: SecurityRequest, base: SecurityRequest): SecurityRequest {
  if (isNote(draft.product)) return draft;
  const { spread, credit } = draft.market;
  const { model, fitTo } = draft.model.kind === base.model.kind ? base : draft;
  return { ...draft, market: { ...base.market, spread, credit }, model, fitTo };
}

/** `market` is the one whose conventions the bond follows. */
export function TemplateField({
  request,
  update,
  market,
}: ViewProps<SecurityRequest> & { market?: BondMarket }) {
  const { templates: t, terms } = useText();
  const { product } = request;
  // A paper's note brings the market of its day, which leaves with it unless its date or curve was edited.
  const { market: sharedMarket, model, fitTo } = sharedIn(useWorkspace());
  const base = isOnPapersRates(request)
    ? { ...exampleBond, market: sharedMarket, model, fitTo }
    : request;
  const [drafts, setDrafts] = useKept<Drafts>("drafts", {});
  const name = templateOf(product);

  const started = (name: Name): SecurityRequest => {
    if (isTemplateName(name)) return fromTemplate(name, base);
    if (!isPlainKind(name)) return exampleNotes[name];
    const own = asPlain(product);
    if (!own) {
      const plain = plainBond(base);
      return { ...plain, product: asKind(plain.product, name) };
    }
    const bond = asKind(own, name);
    return { ...request, product: market ? withConventions(bond, market) : bond };
  };
  const [replaced, setReplaced] = useState<{ before: SecurityRequest; after: SecurityRequest }>();
  const choose = (choice: Name) => {
    // A kind that was only passed on the way to another holds nothing of the user's.
    const wasPassed = replaced?.after === request;
    // Plain kinds hand their terms on to one another, and what was typed last prevails.
    const isHandedOn = !wasPassed && asPlain(product) && isPlainKind(choice);
    const draft = isHandedOn ? undefined : drafts[choice];
    const after = draft ? resumed(draft, base) : started(choice);
    if (!wasPassed) setDrafts((all) => ({ ...all, [name]: request }));
    setReplaced({ before: wasPassed ? replaced.before : request, after });
    update(() => after);
  };
  const undo = (before: SecurityRequest) => {
    setReplaced(undefined);
    update(() => before);
  };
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
