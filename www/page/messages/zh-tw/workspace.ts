import type { Catalogue } from "../use-text.js";
import { f } from "./formats.js";

const months = (years: number) =>
  years < 2
    ? `${f.short(Number((12 * years).toFixed(1)))} 個月`
    : `${f.short(Number(years.toFixed(1)))} 年`;

const at = (price: number | undefined) =>
  price === undefined ? "累計價值" : ` ${f.short(price)} `;

export const workspace: Catalogue["workspace"] = {
  assumptions: "假設",
  on: "日期",
  volatility: "波動度",
  rates: "利率：",
  treasurySample: (date) => `範例：美國公債，${f.date(date)}`,
  papersSample: (date) => `範例：論文資料，${f.date(date)}`,
  sample: (name) => `範例：${name}`,
  loaded: (file, date) => (date ? `${file}，${f.date(date)}` : file),
  pasted: "貼上的利率",
  flat: (rate) => `水平 ${f.shortPercent(rate)}`,
  entered: "自行輸入",
  fitted: (model) => `${model}，配適利率交換選擇權`,
  valued: (date, rates) => `評價日是 ${f.date(date)}。利率：${rates}。`,
  under: (model, volatility, meanReversion) =>
    `模型：${model}${volatility === undefined ? "" : `，波動度 ${f.shortPercent(volatility)}`}${meanReversion === undefined ? "" : `，均值回歸 ${f.short(meanReversion)}`}。`,
  spread: (spread) => `發行人利差：${f.basisPoints(spread)}。`,
  credit: (hazard, recovery) =>
    `違約風險：每年 ${f.shortPercent(hazard)}，回收率 ${f.shortPercent(recovery)}。`,
  warnings: (count) => `${count} 則警告`,
  borrowed: "這不是你自己的輸入；你的輸入都還在。",
  giveBack: "回到我的",
  keep: "改用這個",
  reinvestment: {
    ofBond: "這是你的債券條件，會隨它更新。贖回一律視為按面額，且最多每月一次。",
    ownTerms: "這些不是你的債券條件。",
    cannot: "這些不是你的債券條件：你的債券必須有固定利率、到期日和未來的贖回日。",
    useBond: "使用我的債券條件",
    assumes: ({ yield: rate, nonCallYears, callEveryYears }, volatility) =>
      `利率 ${f.shortPercent(rate)} 的債券，${months(nonCallYears)}後可贖回，之後每 ${months(callEveryYears)}一次。假設殖利率每年變動自身的 ${volatility}，所以這裡的機率不是預測。`,
  },
};

export const words: Catalogue["words"] = {
  issued: (date) => `${f.date(date)}發行。`,
  matures: (date) => `${f.date(date)}到期。`,
  pays: (rate, perYear, dayCount) =>
    `年利率 ${f.shortPercent(rate)}，${perYear === 0 ? "到期一次付息" : `每年付息 ${perYear} 次`}（${dayCount}）。`,
  accretes: (rate) => `不付息，每年增值 ${f.shortPercent(rate)}。`,
  steps: "票面利率會分段調整。",
  amortises: "本金分期償還。",
  makeWhole: "附有補償性贖回條款。",
  noCall: "沒有按固定價格贖回的條款。",
  call: (when, price) => `發行人可${when}以${at(price)}贖回。`,
  put: (when, price) => `你可${when}以${at(price)}賣回。`,
  onDates: (count, first) =>
    count === 1 ? `於 ${f.date(first)}` : `於 ${f.date(first)}起的 ${count} 個日期`,
  anyDay: (first) => `自 ${f.date(first)}起隨時`,
  every: (months, first) => `自 ${f.date(first)}起每 ${months} 個月`,
  priceChanges: "這個價格之後會調整。",
  thenAnyDay: (date) => `自 ${f.date(date)}起任何一天都可以。`,
  lastDate: (date) => `這項權利到 ${f.date(date)}為止。`,
  notice: (days) => `須提前 ${days} 天通知。`,
  quoted: ({ cleanPrice, dirtyPrice = 0, yield: rate }) =>
    rate !== undefined
      ? `以殖利率 ${f.shortPercent(rate)} 報價。`
      : cleanPrice !== undefined
        ? `價格是 ${f.short(cleanPrice)}。`
        : `含息價格是 ${f.short(dirtyPrice)}。`,
  option: (name, strike, from, to) =>
    `${name}，履約價 ${strike}，期間是 ${f.date(from)}到 ${f.date(to)}。`,
};
