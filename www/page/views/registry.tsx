import type { ComponentType } from "preact";
import type { Request } from "../../generated/types.js";
import type { Update } from "../form/context.js";
import { exampleBond } from "./bond/example.js";
import { BondView } from "./bond/view.js";
import { exampleNotes } from "./notes/examples.js";
import { NotesView } from "./notes/view.js";
import { exampleOption } from "./options/example.js";
import { OptionsView } from "./options/view.js";
import { examplePortfolio } from "./portfolio/example.js";
import { PortfolioView } from "./portfolio/view.js";
import { exampleReinvestment } from "./reinvestment/example.js";
import { ReinvestmentView } from "./reinvestment/view.js";

export interface ViewProps<R> {
  request: R;
  update: Update<R>;
}

interface View {
  Component: ComponentType<ViewProps<Request>>;
  /** The request that it opens on. */
  example: Request;
}

/** A view only ever gets requests of its own kind. */
function view<R extends Request>(Component: ComponentType<ViewProps<R>>, example: R): View {
  return { Component, example } as unknown as View;
}

export const views = {
  bond: view(BondView, exampleBond),
  portfolio: view(PortfolioView, examplePortfolio),
  reinvestment: view(ReinvestmentView, exampleReinvestment),
  notes: view(NotesView, exampleNotes.rangeAccrual),
  options: view(OptionsView, exampleOption),
};

export type ViewName = keyof typeof views;
