import { bond } from "./bond.js";
import { columns } from "./columns.js";
import { app, chart, form, share } from "./common.js";
import { conventions, makeWhole, tax } from "./conventions.js";
import { blocks, curves, index, past, payoff } from "./coupons.js";
import { calibration, data } from "./data.js";
import { desk } from "./desk.js";
import { refusals, warnings } from "./engine.js";
import { f } from "./formats.js";
import { market, method, model, terms } from "./inputs.js";
import { hjm, libor, options, twoFactor } from "./models.js";
import { notes } from "./notes.js";
import { compare, offer } from "./offer.js";
import { issuance, issuer, methods, papers, pastValues } from "./papers.js";
import { portfolio } from "./portfolio.js";
import { levy, reinvestment } from "./reinvestment.js";
import { comparison, swaptions } from "./swaptions.js";
import { replay, tour } from "./teaching.js";
import { templates } from "./templates.js";
import { words, workspace } from "./workspace.js";

export const english = {
  f,
  app,
  form,
  chart,
  refusals,
  warnings,
  terms,
  templates,
  blocks,
  index,
  past,
  payoff,
  curves,
  conventions,
  makeWhole,
  tax,
  market,
  model,
  method,
  bond,
  offer,
  compare,
  workspace,
  words,
  desk,
  portfolio,
  reinvestment,
  levy,
  data,
  columns,
  calibration,
  notes,
  comparison,
  swaptions,
  twoFactor,
  libor,
  hjm,
  options,
  share,
  tour,
  replay,
  papers,
  methods,
  pastValues,
  issuer,
  issuance,
};
