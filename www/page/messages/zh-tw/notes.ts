import type { Catalogue } from "../use-text.js";
import { f } from "./formats.js";

const floating = (gearing: number) =>
  gearing === 1 ? "浮動利率" : `浮動利率的 ${f.short(gearing)} 倍`;

export const notes: Catalogue["notes"] = {
  title: "商品條件",
  ratchet: "區間外的天數也會壓低之後的票息",
  target: "目標收益",
  fixing: "利率決定時點",
  fixings: { advance: "期初", arrears: "期末" },
  issueHint: "你實際支付的金額，用來與價值比較。",
  issuePrice: "發行價格",
  issueAmount: "發行總額",
  fee: "手續費",
  couponsHint: "期數合計須等於商品的存續期。槓桿是浮動利率的倍數。",
  columns: {
    periods: "期數",
    rate: "利率",
    lower: "下限",
    upper: "上限",
    fixed: "固定",
    strike: "基準",
    spread: "加碼",
    gearing: "槓桿",
  },
  simulating: "正在模擬浮動利率與票息的可能走勢…",
  floatingRate: "浮動利率",
  worth: (price) => `這檔商品每 100 元價值 **${f.number(price)}**。`,
  withAccrued: (value) => `加上應計利息為 ${f.number(value)}。`,
  margin: (paid, margin) =>
    `含手續費付 ${f.number(paid)}，你${margin >= 0 ? "多" : "少"}付了 **${f.number(Math.abs(margin))}**。`,
  words: {
    range: (rate, lower, upper) =>
      `起初年息 ${f.shortPercent(rate)}，但只有浮動利率${lower === undefined ? "不高於" : `介於 ${f.shortPercent(lower)} 到`} ${f.shortPercent(upper)} 的日子才計息。`,
    ratchet: "票息一旦下降，在下一個約定利率之前不會回升。",
    fixed: (rate, months) => `前 ${f.short(months)} 個月年息 ${f.shortPercent(rate)}。`,
    inverse: (strike, gearing) =>
      `之後的票息是 ${f.shortPercent(strike)} 減去${floating(gearing)}。`,
    target: (target) => `票息累計達 ${f.shortPercent(target)} 時即結束。`,
    snowball: (spread, gearing) =>
      `之後每期票息是前一期票息加上加碼（起初為 ${f.shortPercent(spread)}），再減去${floating(gearing)}。`,
    puttable: (date) => `你自 ${f.month(date)}起可以賣回。`,
    callable: (date) => `發行人自 ${f.month(date)}起可以贖回。`,
  },
  fan: {
    title: (date, low, high) =>
      `到 ${f.month(date)}，浮動利率可能落在 ${f.percent(low, 1)} 到 ${f.percent(high, 1)} 之間`,
    note: "浮動利率是票息連結的指標利率。色帶分別涵蓋五成與九成的模擬路徑。",
    wide: "九成",
    narrow: "五成",
    median: "中位數",
    lower: "區間下限",
    upper: "區間上限",
  },
  expected: {
    title: (first, last) => `預期票息從 ${first} 變成 ${last}`,
    flat: (rate, end) => `到 ${f.month(end)}為止，預期票息維持在 ${rate}`,
    returns: (rate) => `預期票息一開始與最後都是 ${rate}`,
    stops: (chance) => `仍存續的機率低於 ${f.chance(chance)} 之後就不再畫出。`,
    note: "屆時商品尚未結束的情況下，平均的年利率。",
  },
  path: {
    title: (total, last) =>
      `在這條路徑上，每 100 元共領息 ${f.number(total, 1)}，最後一期是 ${f.percent(last, 1)}`,
    note: "假設從未被贖回，票息以年利率表示。",
    presentValue: ["現值", "這些票息與本金以今天的利率折現。"],
    issuerMargin: ["發行人利潤", "發行價格加手續費，再減去現值。"],
    drag: "拖曳各年度的浮動利率。",
  },
  convergence: {
    title: (paths, reach) =>
      `模擬 ${f.number(paths, 0)} 條路徑後，價值的誤差在 ± ${f.error(reach)} 以內`,
    note: (seed) => `色帶是 95% 信賴區間。亂數種子為 ${seed}。`,
    bias: (bias) =>
      `模擬的履約決策使價值${bias > 0 ? "偏高" : "偏低"}約 ${f.error(Math.abs(bias))}，色帶未計入這項偏差。`,
    bounds: (lower, upper) => `最適履約策略的價值介於 ${f.number(lower)} 到 ${f.number(upper)}。`,
    reduction: (forwards, factors, error) =>
      `${forwards} 個遠期利率由 ${factors} 個因子驅動，Frobenius 誤差為 ${f.error(error)}。`,
    negative: (share) => `有 ${f.percent(share, 3)} 的步數出現負的變異數。`,
    estimate: "估計值",
    interval: "95% 信賴區間",
  },
};
