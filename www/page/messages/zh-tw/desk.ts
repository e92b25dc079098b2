import type { Catalogue } from "../use-text.js";
import { f } from "./formats.js";

export const desk: Catalogue["desk"] = {
  total: "合計",
  quote: {
    title: "市場價格",
    hint: "輸入債券的成交價，即可看到它隱含的殖利率與利差。",
    cleanPrice: "除息價格",
    dirtyPrice: "或含息價格",
    results: "市場價格隱含的數字",
    basisPoints: (spread) => `${f.number(1e4 * spread, 1)} 基點`,
    figures: {
      yieldToMaturity: ["到期殖利率", "從未被贖回時的年報酬率。"],
      yieldToWorst: ["最差殖利率", "在最不利的日期結束時的報酬率。"],
      zSpread: ["零波動利差", "不考慮贖回時，高於曲線的利差。"],
      optionAdjustedSpread: ["選擇權調整利差", "扣除贖回權的代價後剩下的利差。"],
      impliedVolatility: ["隱含波動度", "讓模型算出這個價格的波動度。"],
    },
    apply: "以這個利差評價",
    worst: (rate, date) => `最差殖利率是 ${f.percent(rate)}，發生在 ${f.month(date)}結束時`,
    byDate: "在各日期被贖回時的年報酬率。",
    yield: "贖回殖利率",
  },
  parRate: {
    title: "新發行時的合理利率",
    note: "讓這檔債券恰好價值 100 的票面利率或殖利率。",
    rate: ["合理利率", "含提前贖回的權利。"],
    straightRate: ["不可贖回時", "普通債券需要的利率。"],
    optionRate: ["贖回權的補償", "前兩者的差額。"],
  },
  keyRates: {
    title: "關鍵利率存續期間",
    note: "單一期限的利率上升一個百分點時損失的百分比。",
    duration: "存續期間",
  },
  scenarios: {
    title: "情境分析",
    note: "2 年以內與 30 年以上的利率各自變動，中間以直線連接。",
    heading: ["曲線", "短期利率", "長期利率", "價值", "變動", "不可提前贖回時"],
    parallel: "平行移動",
    steeper: "變陡",
    flatter: "變平",
  },
  cashFlows: {
    title: "現金流量",
    note: "每筆款項折現後乘上未違約的機率，加總就是普通債券價格。",
    heading: ["支付日", "利息", "本金", "折現因子", "未違約機率", "現值"],
    recovery: "違約回收",
    straight: "普通債券價格",
  },
};

const money = (currency: string, amount: number) => `${currency} ${f.compact(amount)}`.trim();

export const portfolio: Catalogue["portfolio"] = {
  bonds: "持有的債券",
  intro: "預設為五檔虛構的債券。你可以載入自己的表格，或櫃買中心的債券清單。",
  load: "載入債券…",
  loadTitle: "載入債券",
  loadHint:
    "請提供櫃買中心的清單，或含有 Issue date、Maturity date，以及 Coupon 或 Yield 欄的表格。也可以加上 ID、Name、Currency、Amount、First call date、Call every months 與 Call price。",
  take: "評價這些債券",
  currency: "曲線的幣別",
  currencyHint: "其他幣別的債券只列出，不評價。",
  worth: (count, currency, value) =>
    `這 ${f.short(count)} 檔債券價值 **${money(currency, value)}**。`,
  cost: (currency, cost) => `發行人提前贖回的權利讓你少了 **${money(currency, cost)}**。`,
  valued: (count) => `已評價 **${f.short(count)}** 檔。`,
  on: (date) => `評價日為 ${f.date(date)}。`,
  skipped: (count) => `另有 ${f.short(count)} 檔無法評價，原因如下。`,
  totals: "各幣別合計",
  totalsHeading: ["幣別", "檔數", "已評價", "金額", "價值", "贖回的代價"],
  calls: {
    title: (year) => `預期 ${year} 年的贖回最多`,
    amount: "各年度預期被贖回的金額。",
    bonds: "各年度預期被贖回的檔數。",
    y: "預期贖回",
  },
  each: "各檔債券",
  columns: {
    bond: "債券",
    maturity: "到期日",
    rate: "利率",
    amount: "金額",
    dirtyPrice: "價格",
    optionValue: "贖回的代價",
    callProbability: "贖回機率",
    expectedLife: "預期年限",
    effectiveDuration: "存續期間",
    issuer: "發行人",
    currency: "幣別",
    cleanPrice: "除息價格",
    errorEstimate: "數值誤差",
    marketValue: "價值",
    problem: "未評價的原因",
  },
  more: (count) => `顯示更多（還有 ${f.short(count)} 檔）`,
  exportAll: "全部匯出 CSV",
  notValued: "未評價",
  problems: {
    perpetual: () => "這是永續債券。",
    callNotGiven: () => "表格未列出贖回日，請查閱公開說明書。",
    rateNotGiven: () => "表格未列出票面利率或殖利率。",
    invalidTerms: (detail) => `發行條件有誤：${detail}`,
    otherCurrency: () => "幣別與曲線不同。",
    matured: () => "已經到期。",
  },
};
