import type { Catalogue } from "../use-text.js";
import { f } from "./formats.js";

const moves = (change: number) => `${change < 0 ? "跌" : "漲"} ${f.number(Math.abs(change), 1)}`;

export const bond: Catalogue["bond"] = {
  worth: (price) => `這檔債券每 100 元價值 **${f.number(price)}**。`,
  cheapOrDear: (quote, gap) =>
    `報價 ${f.number(quote)}，**${gap > 0 ? "便宜" : "貴"}了 ${f.number(Math.abs(gap))}**。`,
  fair: (quote) => `報價 ${f.number(quote)}，**價格合理**。`,
  noCredit:
    "這個價值假設發行人和利率曲線的來源一樣安全，所以信用較差的債券會顯得便宜。目前沒有輸入發行人的信用利差。",
  callCosts: (cost) => `發行人提前贖回的權利讓你少了 **${f.number(cost)}**。`,
  putAdds: (gain) => `你提前賣回的權利多值 **${f.number(gain)}**。`,
  rightsNet: (cost) =>
    `雙方提前解約的權利合計讓你${cost >= 0 ? "少" : "多"}了 **${f.number(Math.abs(cost))}**。`,
  noRights: "已經沒有人能提前解約。",
  onlyMakeWhole: "發行人可以提前贖回，但必須支付補償價格，所以你**沒有損失**。",
  without: (straight) => `如果一定要持有到期，它的價值是 ${f.number(straight)}。`,
  endsEarly: (chance, date) =>
    `提前結束的機率是 ${f.chance(chance)}，最可能發生在 ${f.month(date)}。`,
  runsOn: "它幾乎不可能提前結束。",
  neverMatures: "它沒有到期日。",
  neverRepaid: (straight) => `如果永遠不能贖回，它的價值是 ${f.number(straight)}。`,
  extended: (chance) => `下一個贖回日之後你仍持有它的機率是 ${f.chance(chance)}。`,
  ifSpreadStays: (spread) => `前提是發行人的利差一直維持在 ${f.basisPoints(spread)}。`,
  ifCreditStays: "前提是發行人的違約風險一直維持在輸入的水準。",
  turnsNear: (margin) => `利差接近 ${f.basisPoints(margin)}的加碼時，小幅變動就可能讓結果反轉。`,
  extendedAtQuote: (spread, chance) =>
    `市場價格隱含的利差是 ${f.basisPoints(spread)}，此時機率是 ${f.chance(chance)}。`,
  forEver: "相同的現金流量永遠持續，即普通債券價格。",
  lifeUpTo: (date) => `因為沒有到期日，只算到 ${f.month(date)}。`,
  figures: {
    dirtyPrice: ["含息價格", "買方支付的金額，含應計利息。"],
    straightPrice: ["不可提前贖回時", "相同的現金流量持有到期，含應計利息，即普通債券價格。"],
    optionValue: ["提前贖回的代價", "若必須持有到期可多值多少，即選擇權價值。"],
    expectedLife: ["預期年限", "平均多久可以拿回本金。"],
    cleanPrice: ["除息價格", "價值減去應計利息，是交易商的報價方式。"],
    lessAccretion: ["除息價格", "價值減去到目前為止的增值。"],
    accruedInterest: ["應計利息", "已經賺到但尚未支付的利息。"],
    exCoupon: ["應計利息", "除息期間為負值：下一期票息歸賣方，賣方要補給你剩餘天數的利息。"],
    makeWholePrice: ["補償性贖回價格", "今天若行使補償性贖回要支付的金額，不含應計利息。"],
    effectiveDuration: [
      "有效存續期間",
      "利率小幅上升時，每個百分點損失的百分比。上升整整一個百分點可能損失更多。",
    ],
    spreadDuration: ["利差存續期間", "發行人的利差小幅上升時，每個百分點損失的百分比。"],
    extensionProbability: ["展延機率", "過了下一個贖回日仍未結束的機率。由價格隱含，不是預測。"],
    effectiveConvexity: ["有效凸性", "小於零表示利率變動時賠得比賺得多。"],
    dv01: ["DV01", "利率上升 0.01 個百分點時損失的價值。"],
    vega: ["Vega", "波動度每增加一個百分點的價值變動。"],
    errorEstimate: ["數值誤差", "與模型精確值之間可能的差距。"],
  },
  details: "給分析師",
  settles: (date) => `交割日是 ${f.date(date)}。`,
  shifts: {
    title: (change, straight) =>
      `利率下跌一個百分點，價值${moves(change)}；若不可提前贖回則${moves(straight)}`,
    titleStraight: (change) => `利率下跌一個百分點，價值${moves(change)}`,
    note: "假設所有利率今天一起變動，每 100 元的價值。",
    x: "利率變動",
    y: "價值",
    bond: "現有條款",
    straight: "不可提前贖回",
  },
  endings: {
    title: (early, atMaturity) =>
      `提前結束的機率是 ${f.chance(early)}，持有到期的機率是 ${f.chance(atMaturity)}`,
    perpetualTitle: (early, outstanding, date) =>
      `到 ${f.month(date)}為止，已還本的機率是 ${f.chance(early)}，仍存續的機率是 ${f.chance(outstanding)}`,
    note: "在各個日期拿回本金的機率。",
    noteByYear: "在各年度拿回本金的機率。",
    defaults: (chance) => `先發生違約的機率是 ${f.chance(chance)}。`,
    y: "機率",
    call: "被贖回",
    put: "賣回",
    target: "達到目標",
    maturity: "到期",
    outstanding: "仍存續",
  },
  boundary: {
    callTitle: (date, rate) => `${f.month(date)}若利率低於 ${f.percent(rate)}，發行人就會贖回`,
    putTitle: (date, rate) => `${f.month(date)}若利率高於 ${f.percent(rate)}，賣回較划算`,
    note: "履約邊界：從各日期到到期日的無風險利率越過這條線，決定就會改變。",
    none: "在合理的利率範圍內，是否提前結束都不會改變。",
    y: "至到期日的利率",
    call: "低於此線贖回",
    put: "高於此線賣回",
    forward: "今日利率隱含",
  },
};
