import type { ComponentType } from "preact";
import type { Request } from "../../generated/types.js";
import type { SecurityRequest } from "../inputs/product.js";
import { exampleBond } from "./bond/example.js";
import type { ViewName } from "./names.js";
import { exampleNotes } from "./notes/examples.js";
import { exampleOption } from "./options/example.js";
import { OptionsView } from "./options/view.js";
import { examplePortfolio } from "./portfolio/example.js";
import { PortfolioView } from "./portfolio/view.js";
import type { Navigation, ViewProps } from "./props.js";
import { exampleReinvestment } from "./reinvestment/example.js";
import { ReinvestmentView } from "./reinvestment/view.js";
import { ReplayView } from "./replay/view.js";
import { SecurityView } from "./security/view.js";
import { TourView } from "./tour/view.js";

interface View {
  Component: ComponentType<ViewProps<Request | undefined> & Navigation>;
  /** The request that it opens on, if it edits one. */
  example?: Request;
}

/** A view only ever gets requests of its own kind. */
function view<R extends Request>(
  Component: ComponentType<ViewProps<R> & Navigation>,
  example?: R,
): View {
  return { Component, example } as unknown as View;
}

export const views: Record<ViewName, View> = {
  tour: view(TourView),
  bond: view(SecurityView, exampleBond),
  portfolio: view(PortfolioView, examplePortfolio),
  reinvestment: view(ReinvestmentView, exampleReinvestment),
  notes: view<SecurityRequest>(SecurityView, exampleNotes.rangeAccrual),
  options: view(OptionsView, exampleOption),
  replay: view(ReplayView),
};
