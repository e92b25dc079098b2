import type { CouponBlock, Index } from "../../../generated/types.js";
import type { Catalogue } from "../use-text.js";
import { f } from "./formats.js";

function within({ lower, upper }: { lower?: number; upper?: number }): string {
  if (lower === undefined) return `不高於 ${f.shortPercent(upper ?? 0)}`;
  if (upper === undefined) return `不低於 ${f.shortPercent(lower)}`;
  return `介於 ${f.shortPercent(lower)} 到 ${f.shortPercent(upper)}`;
}

/** A name that starts with a digit starts with the space that parts it from the character before. */
function nameOf(index?: Index): string {
  switch (index?.kind) {
    case "overnight":
      return "隔夜利率";
    case "swap":
      return ` ${index.years} 年期利率`;
    case "spread":
      return `${nameOf(index.long)}與${nameOf(index.short)}之差`;
    default:
      return index?.months ? ` ${index.months} 個月期利率` : "浮動利率";
  }
}

function formula(
  { gearing = 1, margin = 0 }: Extract<CouponBlock, { kind: "floating" }>,
  index: string,
): string {
  const geared = Math.abs(gearing) === 1 ? index : `${index}的 ${f.short(Math.abs(gearing))} 倍`;
  if (gearing < 0) return ` ${f.shortPercent(margin)} 減去${geared}`;
  if (margin === 0) return geared;
  return `${geared}${margin > 0 ? "加" : "減"} ${f.shortPercent(Math.abs(margin))}`;
}

export const blocks: Catalogue["blocks"] = {
  title: (number, start) => (start ? `第 ${number} 段，自 ${f.date(start)}起` : `第 ${number} 段`),
  add: "新增一段",
  remove: (number) => `移除第 ${number} 段`,
  kind: "計息方式",
  kinds: {
    fixed: "固定利率",
    floating: "浮動利率",
    rangeAccrual: "區間內的日子才計息",
    digital: "兩種利率擇一（數位型）",
  },
  kindHints: {
    floating: "指標利率乘以槓桿，再加上加碼。",
    rangeAccrual: "指標利率在區間內的日子，按約定利率計息，即區間計息。",
    digital: "指標利率定價時若在區間內，整期按約定利率計息。",
  },
  gearing: "槓桿",
  fields: {
    rate: "利率",
    margin: "加碼",
    floor: "票息下限",
    cap: "票息上限",
    lower: "區間下限",
    upper: "區間上限",
    otherwise: "區間外的利率",
  },
  until: "截止日",
  details: "細則",
  asBond: "與債券相同",
  atEnd: "本段結束時一次付息",
  reset: "利率重設間隔",
  resetHint: "留白則每期重設。",
  words: {
    sentence: (pays, isLater, until) =>
      `${isLater ? "之後" : ""}票息是${pays}${until ? `，直到 ${f.month(until)}` : ""}。`,
    current: (rate) => `本期票息是 ${f.shortPercent(rate)}。`,
    soFar: (rate) => `本期至今的隔夜利率是 ${f.shortPercent(rate)}。`,
    fixed: (rate) => `年息 ${f.shortPercent(rate)}`,
    floating: (block, index) => {
      const { floor, cap, resetEveryMonths: months } = block;
      const isBounded = floor !== undefined || cap !== undefined;
      return [
        formula(block, index),
        months && `每 ${months % 12 ? `${months} 個月` : `${months / 12} 年`}重設一次`,
        isBounded && `且${within({ lower: floor, upper: cap })}`,
      ]
        .filter(Boolean)
        .join("，");
    },
    range: (block, index) =>
      block.kind === "digital"
        ? `${index}${within(block)} 時年息 ${f.shortPercent(block.rate)}，否則 ${f.shortPercent(block.otherwise ?? 0)}`
        : `年息 ${f.shortPercent(block.rate)}，但只有${index}${within(block)} 的日子才計息`,
  },
};

export const index: Catalogue["index"] = {
  label: "連結的利率（指標利率）",
  own: "一個計息期間的利率",
  kinds: {
    term: "短期利率",
    overnight: "隔夜利率",
    swap: "長期（交換）利率",
    spread: "兩個利率之差",
  },
  kindHints: {
    own: "採用商品本身的計息基礎，如同過去的 LIBOR。",
    term: "例如 Euribor 或 Term SOFR。",
    overnight: "例如 SOFR 或 €STR，在每期內複利。區間計息則看每天的利率。",
    swap: "若使用公債曲線，就是固定期限公債殖利率。",
    spread: "第一個利率減去第二個。",
  },
  sides: { long: "第一個利率", short: "第二個利率" },
  term: "利率期限",
  monthsHint: "留白則與計息期間相同。",
  fixingDays: "利率定價日提前",
  fixingDaysHint: "利率提前這麼多個營業日觀察。",
  lookbackDays: "回溯天數",
  lookbackDaysHint: "每天採用這麼多個營業日之前的利率。",
  observationShift: "計息天數一併前移（觀察期平移）",
  dayCount: "指標的計息基礎",
  curve: "預估所用的曲線",
  name: nameOf,
  axis: (index) => nameOf(index).trim(),
};

export const past: Catalogue["past"] = {
  title: "發行以來",
  currentCoupon: "本期票息",
  currentCouponHint: "評價日所在那一期的利率（若已決定）。",
  rateSoFar: "本期至今的隔夜利率",
  rateSoFarHint: "自本期開始複利至今的年利率，不含加碼。",
  orSoFar: "複利計算的票息只要填「本期至今的隔夜利率」即可，不必填下方各列。",
  checkAgain: "評價日已經改變。請檢查「發行以來」的本期票息或本期至今的隔夜利率。",
  fixingsHint: "票息取決於過去的利率時才需要。每個利率維持到下一筆為止。",
};

const short = (rate: number) => f.shortPercent(Number(rate.toFixed(5)));

export const payoff: Catalogue["payoff"] = {
  slope: (index, from, to, [startsFlat, staysThere]) =>
    `當${index}從${startsFlat ? "約" : ""} ${short(from.x)} 升到${staysThere ? "約" : ""} ${short(to.x)}，票息從 ${short(from.y)} ${to.y > from.y ? "升" : "降"}到 ${short(to.y)}${staysThere ? "，之後不再變動" : ""}`,
  range: (index, inside, range, outside) =>
    `當${index}${within(range)}，票息是 ${short(inside)}，否則是 ${short(outside)}`,
  flat: (index, coupon, lower, upper) =>
    `只要${index}${within({ lower, upper })}，票息都是 ${short(coupon)}`,
  note: (start) => `票息以年利率表示，依 ${f.date(start)}起適用的條件。`,
  allPeriod: "假設指標利率整期維持不變。",
  ratchet: "區間外的天數也會壓低之後的票息。",
  previous: (rate) => `假設前一期票息是 ${f.shortPercent(rate)}。`,
  target: "票息累計達到目標時會被截斷。",
  choice: "顯示這一天起的條件",
};

export const curves: Catalogue["curves"] = {
  title: "其他曲線",
  hint: "指標利率或補償性贖回可以採用這些曲線。折現只用主要曲線。",
  main: "「利率」中的曲線",
  name: "新曲線的名稱",
  nameHint: "一開始與主要曲線相同。",
  taken: "已經有這個名稱的曲線。",
  add: "新增曲線",
  remove: (name) => `移除曲線「${name}」`,
};
