// The terms that the editor starts from.
import type { CouponBlock, Curve, Index } from "../../../generated/types.js";
import { isWholeDate, monthsAfter } from "../../form/dates.js";
import { quotedRates } from "../../inputs/curve.js";
import {
  type Bond,
  blocksOf,
  type GeneralBond,
  isIndexed,
  isPerpetual,
  type Security,
  type SecurityRequest,
} from "../../inputs/product.js";
import { asModel } from "../../inputs/usual-models.js";
import { exampleMarket } from "../bond/example.js";

/** A date some years after issue, and a rate some way above the market's for a term. */
interface Setting {
  after: (years: number) => string;
  rate: (years: number, above: number) => number;
}

interface Template {
  /** The issuer's credit spread. */
  spread: number;
  /** The model that its coupon needs, if one factor will not do. */
  model?: "twoFactorGaussian";
  terms: (setting: Setting) => Pick<GeneralBond, "coupons"> & Partial<GeneralBond>;
}

const MONEY_MARKET = { couponsPerYear: 4, dayCount: "ACT/360" } as const;

const SOFR = { kind: "overnight", lookbackDays: 2, observationShift: true } as const;

const THREE_MONTHS = { kind: "term", months: 3 } as const;

const treasury = (years: number) =>
  ({ kind: "swap", years, paymentsPerYear: 2, dayCount: "30/360" }) as const;

/** None reads an index before its issue date, and so none needs a past fixing. */
const TEMPLATES = {
  fixedToFloating: {
    spread: 0.01,
    terms: ({ after, rate }) => ({
      maturityDate: after(6),
      couponsPerYear: 2,
      coupons: [
        { kind: "fixed", rate: rate(5, 0.01), until: after(5) },
        { kind: "floating", index: SOFR, margin: 0.011, ...MONEY_MARKET },
      ],
      call: { firstDate: after(5), everyMonths: 12 },
    }),
  },
  resetPreferred: {
    // Clear of its margin, where the call would be a toss-up.
    spread: 0.0225,
    terms: ({ after, rate }) => ({
      perpetual: true,
      coupons: [
        { kind: "fixed", rate: rate(5, 0.025), until: after(5) },
        { kind: "floating", index: treasury(5), margin: 0.025, resetEveryMonths: 60 },
      ],
      call: { firstDate: after(5), everyMonths: 60 },
    }),
  },
  cappedFloater: {
    spread: 0.005,
    terms: ({ after, rate }) => ({
      maturityDate: after(10),
      coupons: [
        {
          kind: "floating",
          index: THREE_MONTHS,
          margin: 0.01,
          floor: 0,
          cap: rate(10, 0.0225),
          ...MONEY_MARKET,
        },
      ],
      call: { firstDate: after(2), everyMonths: 3 },
    }),
  },
  inverseFloater: {
    spread: 0.005,
    terms: ({ after, rate }) => ({
      maturityDate: after(10),
      coupons: [
        { kind: "fixed", rate: rate(10, 0.025), until: after(1) },
        {
          kind: "floating",
          index: THREE_MONTHS,
          gearing: -1,
          margin: 2 * rate(10, 0.0075),
          floor: 0,
        },
      ],
      call: { firstDate: after(1), everyMonths: 12 },
    }),
  },
  sofrRangeAccrual: {
    spread: 0.005,
    terms: ({ after, rate }) => ({
      maturityDate: after(10),
      coupons: [
        { kind: "fixed", rate: rate(10, 0.03), until: after(1) },
        {
          kind: "rangeAccrual",
          index: { kind: "overnight" },
          rate: rate(10, 0.03),
          lower: 0,
          upper: rate(10, 0.0125),
        },
      ],
      call: { firstDate: after(1), everyMonths: 3 },
    }),
  },
  swapRateNote: {
    spread: 0.005,
    terms: ({ after, rate }) => ({
      maturityDate: after(15),
      coupons: [
        { kind: "fixed", rate: rate(10, 0.01), until: after(1) },
        {
          kind: "floating",
          index: { kind: "swap", years: 10 },
          gearing: 1.1,
          floor: 0,
          cap: rate(10, 0.0275),
        },
      ],
      call: { firstDate: after(1), everyMonths: 12 },
    }),
  },
  steepener: {
    spread: 0.005,
    model: "twoFactorGaussian",
    terms: ({ after, rate }) => ({
      maturityDate: after(15),
      couponsPerYear: 2,
      coupons: [
        { kind: "fixed", rate: rate(10, 0.05), until: after(1) },
        {
          kind: "floating",
          index: {
            kind: "spread",
            long: { kind: "swap", years: 10 },
            short: { kind: "swap", years: 2 },
          },
          gearing: 12,
          floor: 0,
          cap: rate(10, 0.06),
        },
      ],
      call: { firstDate: after(1), everyMonths: 12 },
    }),
  },
} satisfies Record<string, Template>;

export type TemplateName = keyof typeof TEMPLATES;

export function isTemplateName(name: string): name is TemplateName {
  return Object.hasOwn(TEMPLATES, name);
}

/** The curve's quote nearest to a term. It only suggests a coupon. */
function levelOf(curve: Curve, years: number): number {
  const [nearest] = quotedRates(curve).toSorted(
    (a, b) => Math.abs(a.years - years) - Math.abs(b.years - years),
  );
  return Number.isFinite(nearest?.rate) ? Math.min(Math.max(nearest?.rate ?? 0, 0), 0.2) : 0.04;
}

function settingOf({ market }: SecurityRequest): Setting {
  const issue = [market.valuationDate].find(isWholeDate) ?? exampleMarket.valuationDate;
  return {
    after: (years) => monthsAfter(issue, 12 * years),
    // To a quarter of a point, as coupons are.
    rate: (years, above) => Math.round(400 * (levelOf(market.curve, years) + above)) / 400,
  };
}

/** A new issue on the market of `base`, under the model that prices it at once. */
function newIssue(
  base: SecurityRequest,
  product: Security,
  { spread, model: kind }: Partial<Template> = {},
): SecurityRequest {
  const { version, task, market, model, fitTo } = base;
  const wanted = kind ?? "hullWhite";
  return {
    version,
    task,
    // A chance of default that the user has entered already accounts for the issuer's credit.
    market: { ...market, spread: market.credit ? market.spread : spread },
    product,
    model: asModel(wanted, model),
    ...(fitTo && { fitTo }),
  };
}

/** The anniversaries of 28 February are not all month ends. */
export const cycleFrom = (issueDate: string) =>
  issueDate.endsWith("02-28") && { endOfMonth: false };

export function fromTemplate(name: TemplateName, base: SecurityRequest): SecurityRequest {
  const [template, setting]: [Template, Setting] = [TEMPLATES[name], settingOf(base)];
  const usual = { issueDate: setting.after(0), couponsPerYear: 4, dayCount: "30/360" } as const;
  const product = { ...usual, ...cycleFrom(usual.issueDate), ...template.terms(setting) };
  return newIssue(base, { kind: "bond", ...product }, template);
}

export type PlainBond = Exclude<Bond, GeneralBond>;

export function plainBond(base: SecurityRequest): SecurityRequest & { product: PlainBond } {
  const { after, rate } = settingOf(base);
  const product: PlainBond = {
    kind: "fixedRate",
    issueDate: after(0),
    maturityDate: after(10),
    coupon: rate(10, 0.005),
    couponsPerYear: 2,
    dayCount: "30/360",
    call: { firstDate: after(2), everyMonths: 12 },
    ...cycleFrom(after(0)),
  };
  return { ...newIssue(base, product), product };
}

/** A plain bond as another kind of bond, with every term that the two share. */
export function asKind(bond: PlainBond, kind: Bond["kind"]): Bond {
  if (kind === bond.kind) return bond;
  const { issueDate, maturityDate, call, put, calendar, settlementDays } = bond;
  const shared = { issueDate, maturityDate, call, put, calendar, settlementDays };
  if (bond.kind === "zeroCoupon") {
    const coupons = { coupon: bond.yield, couponsPerYear: 2, dayCount: "30/360" } as const;
    return asKind({ kind: "fixedRate", ...shared, ...coupons }, kind);
  }
  if (kind === "zeroCoupon") return { kind, ...shared, yield: bond.coupon };
  const { coupon: rate, ...terms } = bond;
  return { ...terms, kind: "bond", coupons: [{ kind: "fixed", rate }] };
}

/** The bond as a plain one, if it is one or has just one fixed block and a maturity. */
export function asPlain(product: Security): PlainBond | undefined {
  if (product.kind === "zeroCoupon" || product.kind === "fixedRate") return product;
  const [block, ...others] = blocksOf(product);
  if (product.kind !== "bond" || block?.kind !== "fixed" || others.length > 0) return undefined;
  const { coupons, perpetual, currentCoupon, rateSoFar, pastFixings, maturityDate, ...terms } =
    product;
  if (perpetual || maturityDate === undefined) return undefined;
  const { rate: coupon, couponsPerYear = terms.couponsPerYear, dayCount = terms.dayCount } = block;
  return { ...terms, kind: "fixedRate", maturityDate, coupon, couponsPerYear, dayCount };
}

function isSteepener({ long, short }: Extract<Index, { kind: "spread" }>, gearing = 1): boolean {
  return gearing > 0 && long?.kind === "swap" && short?.kind === "swap" && long.years > short.years;
}

function templateWith(block: CouponBlock, bond: Security): TemplateName | undefined {
  if (block.kind === "rangeAccrual" && block.index?.kind === "overnight") return "sofrRangeAccrual";
  if (block.kind !== "floating") return undefined;
  if (block.index?.kind === "spread")
    return isSteepener(block.index, block.gearing) && bond.call ? "steepener" : undefined;
  if ((block.gearing ?? 1) < 0) return "inverseFloater";
  if (block.index?.kind === "swap") {
    if (block.resetEveryMonths === undefined) return "swapRateNote";
    return isPerpetual(bond) ? "resetPreferred" : undefined;
  }
  if (block.cap !== undefined) return "cappedFloater";
  return bond.call && blocksOf(bond)[0]?.kind === "fixed" ? "fixedToFloating" : undefined;
}

/** A request holds terms and no template's name, so this is the one whose description fits them. */
export function templateOf(product: Security): TemplateName | Security["kind"] {
  const [block, ...others] = blocksOf(product).filter(isIndexed);
  const isLast = others.length === 0 && block === blocksOf(product).at(-1);
  return (block && isLast && templateWith(block, product)) || product.kind;
}
