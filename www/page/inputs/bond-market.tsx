import { useState } from "preact/hooks";
import { useForm } from "../form/context.js";
import { Choice } from "../form/fields.js";
import { useText } from "../messages/use-text.js";
import {
  BOND_MARKETS,
  type BondMarket,
  conventionalTerms,
  conventionsOf,
  follows,
  withConventions,
} from "./conventions.js";
import { type Bond, isNote, type SecurityRequest } from "./product.js";

export interface MarketChoice {
  /** The market whose conventions the terms follow, if any. */
  market?: BondMarket;
  /** The one that the user last chose. */
  chosen?: BondMarket;
  choose: (market: BondMarket | undefined) => void;
}

/** Markets may share conventions, so the user's choice comes first, and then what is typical of one. */
export function useBondMarket({ product: bond, tax }: SecurityRequest): MarketChoice {
  const [chosen, setChosen] = useState<{ market?: BondMarket; terms: string }>();
  if (isNote(bond)) return { choose: () => {} };
  const terms = conventionalTerms(bond);
  const candidates: (BondMarket | undefined)[] = [
    chosen?.market,
    tax ? "usMunicipal" : undefined,
    bond.kind === "bond" || (bond.kind === "fixedRate" && bond.makeWhole)
      ? "usCorporate"
      : undefined,
    ...BOND_MARKETS,
  ];
  // "Other" changes no term, so it holds until one changes.
  const isOther = chosen?.terms === terms && !chosen.market;
  return {
    market: isOther ? undefined : candidates.find((market) => market && follows(bond, market)),
    chosen: chosen?.market,
    choose: (market) => setChosen({ market, terms }),
  };
}

export function BondMarketField({ market, choose }: MarketChoice) {
  const { conventions: t, terms } = useText();
  const form = useForm();
  const bond = form.get<Bond>("product");
  const conventions = market && conventionsOf(market, bond);
  return (
    <>
      <Choice
        path="conventions"
        label={t.market}
        hint={conventions ? t.filledIn(conventions, terms.calendars[conventions.calendar]) : t.hint}
        choices={t.markets}
        value={market ?? "other"}
        onChange={(choice: BondMarket | "other") => {
          choose(choice === "other" ? undefined : choice);
          if (choice === "other") return;
          form.set("product", withConventions(bond, choice, market));
          // Only a municipal's interest is exempt from tax.
          if (market === "usMunicipal") form.set("tax", undefined);
        }}
      />
      {(market === "gilt" || market === "euro") && <p class="reminder">{t.currencies[market]}</p>}
    </>
  );
}
