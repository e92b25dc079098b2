import type { ComponentType } from "preact";
import type { Request } from "../../generated/types.js";
import { CompareView } from "./compare/view.js";
import type { ViewName } from "./names.js";
import { OfferView } from "./offer/view.js";
import { OptionsView } from "./options/view.js";
import { PapersView } from "./papers/view.js";
import { PortfolioView } from "./portfolio/view.js";
import type { Navigation, ViewProps } from "./props.js";
import { ReinvestmentView } from "./reinvestment/view.js";
import { ReplayView } from "./replay/view.js";
import { SecurityView } from "./security/view.js";
import { TourView } from "./tour/view.js";

/** A view only ever gets requests of its own kind. */
export const views = {
  offer: OfferView,
  bond: SecurityView,
  compare: CompareView,
  portfolio: PortfolioView,
  reinvestment: ReinvestmentView,
  notes: SecurityView,
  options: OptionsView,
  tour: TourView,
  replay: ReplayView,
  papers: PapersView,
} satisfies Record<ViewName, unknown> as Record<
  ViewName,
  ComponentType<ViewProps<Request | undefined> & Navigation>
>;
