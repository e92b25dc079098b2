import type { Catalogue } from "../use-text.js";
import { f } from "./formats.js";

const term = (years: number) =>
  years < 1
    ? `${f.short(Math.round(1200 * years) / 100)} 個月`
    : `${f.short(Math.round(100 * years) / 100)} 年`;

export const data: Catalogue["data"] = {
  loadRates: "載入利率…",
  loadRatesTitle: "載入利率",
  ratesHint: "請提供美國財政部的平價殖利率檔，或任何列出期限與利率的 CSV 或 .xlsx 表格。",
  pick: "選擇檔案",
  orDrop: "或拖曳到這裡。檔案只會留在你的裝置上。",
  paste: "或貼上試算表的儲存格",
  orExample: "範例：",
  examples: {
    usd2003: "美元，2003 年 7 月",
    usd2005: "美元，2005 年 7 月",
    twd2006: "新臺幣，2006 年 3 月",
  },
  atCell: (row, column, cause) => `第 ${row} 列「${column}」欄：${cause}`,
  wrongKind: "這裡需要的不是這種表格。你的輸入沒有變動。",
  whichConvention:
    "表格未註明波動度的種類。常態波動度通常是 50 到 150 個基點，Black 波動度通常是 15% 到 60%。這些是哪一種？",
  choices: {
    monthFirst: "月、日、年",
    dayFirst: "日、月、年",
    yearFirst: "年、月、日",
    republicOfChina: "民國年",
    percent: "百分比",
    decimal: "小數",
    basisPoints: "基點",
    normal: "常態（Bachelier）",
    black: "Black（對數常態）",
  },
  found: {
    parCurves: (count, first, last) => `${f.short(count)} 天的平價殖利率，從 ${first} 到 ${last}。`,
    series: (count, first, last) => `${f.short(count)} 天的數列，從 ${first} 到 ${last}。`,
    rates: (count) => `${count} 個期限的利率。`,
    optionQuotes: (count, instrument, convention) =>
      `${instrument}：${count} 筆報價。波動度：${convention}。`,
    bondListing: (count) => `${f.short(count)} 檔債券的清單。`,
  },
  term,
  termHeading: "期限",
  value: "數值",
  bond: "債券",
  day: "日期",
  takeDay: (date) => `使用 ${f.date(date)}的利率`,
  meaning: "這些利率是",
  useRates: "使用這些利率",
  fit: {
    open: "平滑…",
    title: "配適指數函數",
    worst: (miss) => `函數與每筆報價的差距都不超過 ${f.number(1e4 * miss, 1)} 個基點`,
    note: "連續複利的零息利率。",
    use: "使用這個函數",
  },
};

export const calibration: Catalogue["calibration"] = {
  open: "由市場資料求出…",
  title: "校準模型",
  source: "資料來源",
  sources: { quotes: "利率上限或交換選擇權的價格", history: "短期利率的歷史資料" },
  quotesHint: "請提供期限與波動度的表格；若不是價平，請一併列出履約利率。",
  historyHint: "請提供 DGS3MO 等 FRED 數列、美國財政部的平價殖利率檔，或任何日期與利率。",
  exampleCurve: (date) => `${f.date(date)}的利率上限報價，使用當天的殖利率曲線。`,
  instrument: "報價商品",
  instruments: { cap: "利率上限", caplet: "單期利率上限", swaption: "交換選擇權" },
  convention: "波動度",
  conventions: { black: "Black（對數常態）", normal: "常態（Bachelier）" },
  quoteName: ({ years, tenorYears }) =>
    tenorYears ? `${term(years)} × ${term(tenorYears)}` : term(years),
  shift: "位移量",
  shiftHint: "用於位移 Black：加到每個利率上的數值。",
  loadedGrid: "已載入的交換選擇權",
  miss: "差距（基點）",
  missed: (miss) => `配適結果與報價的常態波動度相差 **${f.basisPoints(miss, 1)}**（均方根）。`,
  strike: "履約價",
  atTheMoney: "價平",
  volatility: "波動度",
  holdReversion: "固定均數回歸速度",
  holdReversionHint: "留空則一併估計；分段波動度時為 0.03。",
  weighting: "配適對象",
  weightings: { price: "價格", volatility: "波動度" },
  stepped: "波動度在每個到期日分段",
  found: (reversion, volatility) =>
    `均數回歸速度 **${f.number(reversion, 4)}**，波動度${typeof volatility === "number" ? ` **${f.percent(volatility, 3)}**` : `分為 **${volatility.length}** 段`}。`,
  use: "使用這些數值",
  fitTable: "報價與模型的比較",
  market: "報價",
  model: "配適值",
  marketVolatility: "報價波動度",
  modelVolatility: "模型波動度",
  marketPrice: "報價價格",
  modelPrice: "模型價格",
  capletVolatility: "拆解後的單期波動度",
  firstDate: "起始日",
  lastDate: "結束日",
  sampling: "取樣日",
  samplings: { monthEnd: "每月最後一天", all: "全部" },
  withError: (error) => `標準誤 ${error}`,
  observations: "觀察值個數",
};
