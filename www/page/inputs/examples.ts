import twd2006 from "../../../examples/markets/twd-2006.json";
import usd2003 from "../../../examples/markets/usd-2003.json";
import usd2005 from "../../../examples/markets/usd-2005.json";
import type { Market, OptionQuotes, VolatilityStep } from "../../generated/types.js";

export interface ExampleMarket {
  market: Market;
  caps: OptionQuotes;
  caplets?: OptionQuotes;
  printedCapletVolatilities?: VolatilityStep[];
}

export const exampleMarkets = { usd2003, usd2005, twd2006 } as Record<
  "usd2003" | "usd2005" | "twd2006",
  ExampleMarket
>;

export type ExampleName = keyof typeof exampleMarkets;
