import type { Catalogue } from "../use-text.js";
import { f } from "./formats.js";

export const twoFactor: Catalogue["twoFactor"] = {
  hint: "回歸快的因子帶動短期利率，回歸慢的因子帶動所有利率。Vega 以較大的波動度為準。",
  fittedHint: "配適交換選擇權時兩個波動度會等比例調整，因此只有兩者的比例有影響。",
  correlation: "因子的相關係數",
  correlationHint: "越低，短期與長期利率越會各走各的。",
  found: (correlation) => `兩者的相關係數為 **${correlation}**。`,
  use: "改用雙因子模型",
};

export const libor: Catalogue["libor"] = {
  structure: "波動度取決於",
  structures: {
    flat: "固定不變",
    byForward: "遠期利率",
    byTimeToFixing: "距定價日的時間",
    byForwardAndTime: "遠期利率乘以日期",
    byForwardAndTimeToFixing: "遠期利率乘以距定價日的時間",
    table: "遠期利率與日期",
  },
  shape: "再乘以",
  cell: (forward, year) => `遠期 ${forward}，第 ${year} 年`,
  estimate: "由歷史估計相關係數…",
  estimateTitle: "遠期利率的相關係數",
  estimateHint: "請提供美國財政部的平價殖利率檔。",
  useFormula: "改用相關係數公式",
  useMatrix: "改用相關係數矩陣",
  editMatrix: "檢視或修改矩陣…",
  matrixHint: "各遠期利率以定價時點命名。中間的期限以內插求得，無效的矩陣會被修正。",
  window: (days) => `期間內有 ${f.number(days, 0)} 天，須介於 20 到 10,000 天。`,
  floor: "相關係數下限",
  tolerance: "或指定降秩容許誤差",
  toleranceHint: "取 Frobenius 誤差低於此值的最少因子數。",
  decay: "相關係數衰減",
  decayHint: "越大，不同期限的利率越會各走各的。",
  factors: "因子數",
  factorsHint: "互相獨立的隨機來源。",
  skew: "遠期利率的分配",
  skews: { lognormal: "對數常態", displaced: "位移，可為負值", cev: "固定彈性變異數（CEV）" },
  displacement: "位移量",
  exponent: "指數",
  limit: "低於此值為對數常態",
};

export const hjm: Catalogue["hjm"] = {
  presetsHint: "示意參數：",
  presets: {
    general: "一般情形",
    trolleSchwartz: "Trolle-Schwartz，即 a = 0",
    rateAlone: "只看利率，即 b = 0",
    hullWhite: "Hull-White",
    hoLee: "Ho-Lee",
  },
  rateWeight: "利率的權重 a",
  rateWeightHint: "變異數 = a × 短期利率 + b × v。",
  weightFits: {
    fitted: "一併配適",
    held: "維持目前的值",
    varianceAlone: "固定為 0，即 Trolle-Schwartz 模型",
    rateAlone: "變異數只由利率決定，即 b = 0",
  },
  found: (rate, variance) =>
    `利率的權重是 **${f.number(rate)}**，v 的權重是 ${f.number(variance)}。`,
  needsStrikes:
    "權重反映在波動度隨履約利率的變化上。同一期限的履約利率少於三個時，其他權重也可能配適得一樣好。",
  varianceWeight: "v 的權重 b",
  factor: (number) => `因子 ${number}`,
  parameters: {
    rho: "v 與利率的相關係數 ρ",
    sigma: "變異數的波動度 σ",
    alpha0: "水準 α₀",
    alpha1: "駝峰 α₁",
    gamma: "衰減 γ",
    kappa: "v 的回歸速度 κ",
    theta: "v 的長期平均 θ",
    v0: "今天的 v",
  },
  add: "新增因子",
  remove: "刪除因子",
};

export const options: Catalogue["options"] = {
  title: "選擇權條件",
  kinds: { capFloor: "利率上限或下限", bondOption: "零息債券選擇權" },
  kindHints: {
    capFloor: "浮動利率每次越過履約利率就有給付。",
    bondOption: "在特定日期以履約價買進或賣出債券的權利。",
  },
  right: "權利",
  rights: { capFloor: { call: "上限", put: "下限" }, bondOption: { call: "買權", put: "賣權" } },
  startDate: "起始日",
  expiryDate: "履約日",
  worth: (price) => `這個選擇權每 100 元價值 **${f.number(price, 3)}**。`,
  figures: {
    dirtyPrice: ["價值", "買方今天支付的金額。"],
    blackVolatility: ["Black 波動度", "把價格換算成利率一年的相對變動。"],
    normalVolatility: ["常態波動度", "把價格換算成利率一年變動幾個百分點。"],
  },
  hump: (years, volatility) =>
    `${years ? `${f.short(years)} 年後` : "最短期"}的遠期利率變動最大，一年 ${f.percent(volatility)}`,
  humpNote: "各期限遠期利率今天的波動度。",
  smile: "波動度微笑：各到期日的波動度如何隨履約利率改變",
  smileNote: "單期利率上限的常態波動度。",
  offset: "履約利率減遠期利率",
  share: "今天的變異數不變，來自利率的比重不同時的微笑曲線",
  fromRate: (share) => `${share} 來自利率`,
  responses: {
    rateWeight: "a 越大，微笑曲線越高，高履約利率尤其明顯",
    rho: "相關係數 ρ 讓微笑曲線傾斜",
    sigma: "變異數的波動度 σ 讓微笑曲線彎曲",
  },
};
