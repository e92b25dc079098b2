import type { Catalogue } from "../use-text.js";
import { f } from "./formats.js";

export const reinvestment: Catalogue["reinvestment"] = {
  lead: (share, years) =>
    `如果發行人在對你最不利的時候贖回，${f.short(years)} 年後你預期會比約定少拿 **${f.percent(share, 1)}**。`,
  several: (calls, share) => `若最多連續被贖回 ${calls} 次，則少 **${f.percent(share, 1)}**。`,
  inMoney: (holding, promised, risk) =>
    `你的 ${f.number(holding, 0)} 元依約定會成長到 ${f.number(promised, 0)} 元。被贖回一次後再投資，平均會少 ${f.number(risk, 0)} 元。`,
  badCase: (share) => `每二十次有一次，短少超過 ${f.percent(share, 1)}。`,
  risk: "預期短少",
  figures: {
    riskBp: ["再投資風險（基點）", "被贖回一次的預期短少，以萬分之一為單位。"],
    probability: ["發生損失的機率", "投資期間結束前被贖回的機率。"],
    annualVolatility: ["年波動度", "殖利率一年的變動，以其水準的比例表示。"],
  },
  publishedNotice:
    "這是論文發表的參數。它們以大約一週的變動估計，卻當成一年使用，所以低估了風險：同一組殖利率一年約變動 20%，而不是 8%。",
  inputs: {
    horizon: "投資期間",
    horizonHint: "你何時需要這筆錢。",
    nonCall: "不可贖回期間",
    holding: "投資金額",
    maxCalls: "連續贖回次數",
    maxCallsHint: "下一檔債券也可能被贖回。",
    moves: "殖利率如何變動",
    process: "隨機過程",
    processes: { normal: "常態", nig: "常態逆高斯", varianceGamma: "變異數伽瑪" },
    processHints: {
      normal: "許多小變動。",
      nig: "多半是小變動，偶爾有大變動。",
      varianceGamma: "時而平靜，時而劇烈。",
    },
    sigma: "年波動度",
    sigmaHint: "20% 表示 4% 的殖利率通常變動 0.8 個百分點。",
    shape: {
      alpha: "尾部衰減 α",
      beta: "偏態 β",
      delta: "尺度 δ",
      theta: "偏態 θ",
      nu: "厚尾程度 ν",
    },
    published: "論文參數（以週當年）",
    accuracy: "精確度",
    tolerance: "風險的精確度",
  },
  losses: {
    title: (chance, worst) =>
      `發生損失的機率是 ${f.chance(chance)}，每一百次有一次超過 ${f.percent(worst, 1)}`,
    note: "模擬所得各種短少程度的機率。直線標示平均數。",
    none: "沒有損失",
    x: "短少",
    y: "機率",
    figures: {
      medianBp: ["中位數", "一半的結果比這更差。"],
      meanBp: ["平均數", "所有結果的平均。"],
      percentile95Bp: ["第 95 百分位數", "二十次有一次更差。"],
      percentile99Bp: ["第 99 百分位數", "一百次有一次更差。"],
    },
  },
  successive: {
    title: (added) =>
      added > 0
        ? `之後的贖回讓短少再增加 ${f.number(100 * added, 1)} 個百分點`
        : "時間不夠發生第二次贖回",
    note: (error) => `每檔新債券都可能再被贖回時的預期短少，誤差 ± ${error}\u00a0基點。`,
    x: "最多贖回次數",
  },
  boundary: {
    title: (years, rate) => `${f.short(years)} 年後，殖利率若低於 ${f.percent(rate)} 就會被贖回`,
    note: "模擬的市場殖利率路徑。圓點表示贖回。",
    x: "年",
    y: "殖利率",
    line: "臨界殖利率",
  },
  byYield: {
    title: "約定的殖利率越高，可能的損失越大",
    note: "被贖回一次的預期短少。直線標示你的殖利率。",
  },
  tables: {
    title: "論文中的表格",
    start: "殖利率",
    critical: (year) => `第 ${year} 年臨界值`,
    risk: "風險（基點）",
  },
};

export const levy: Catalogue["levy"] = {
  open: "以歷史資料配適…",
  title: "以殖利率的歷史資料配適",
  hint: "請提供任何日期與殖利率，例如 FRED 的 DGS30，或櫃買中心的債券清單。清單中 30 年以上且五年內不可贖回的零息債券，會依發行日取平均。",
  lead: (name, dates, volatility) =>
    `**${name}**最符合這 ${f.short(dates)} 個日期的資料，年波動度為 **${f.percent(volatility, 1)}**。`,
  timeUnit: "單次變動如何換算成一年",
  timeUnits: {
    oneYearDispersion: "符合一年的實際變動",
    calendar: "依日期間隔換算",
    observation: "把一次變動當成一年",
  },
  withVolatility: (name, volatility) => `${name}（${f.percent(volatility, 1)}）`,
  timeUnitHints: {
    oneYearDispersion: "採用這個數列在整年之間實際變動的幅度。",
    calendar: "假設各次變動互相獨立。若變動常互相抵銷，會高估風險。",
    observation: "論文的做法。除非日期相隔一年，否則會低估風險。",
  },
  heading: ["隨機過程", "單次變動（含標準誤）", "對數概似值", "AIC", "一年", "選擇"],
  symbols: { sigma: "σ", alpha: "α", beta: "β", delta: "δ", theta: "θ", nu: "ν", location: "μ" },
  use: "使用",
  take: (name) => `使用${name}`,
  failed: "未收斂",
  short: { normal: "常態", nig: "NIG", varianceGamma: "VG" },
  tests: {
    title: "數列的性質前後一致嗎？",
    heading: ["檢定", "對象", "5% 顯著水準", "統計量", "p 值", "1、5、10% 臨界值"],
    adf: "Dickey-Fuller",
    changePoint: "結構轉折點",
    levels: "殖利率",
    changes: "變動",
  },
  verdicts: {
    adf: (rejects) => (rejects ? "會回歸均值" : "可能隨機漫步"),
    changePoint: (rejects) => (rejects ? "隨時間改變" : "未發現改變"),
  },
  density: "各種變動幅度出現的頻率",
  logDensity: "改用對數刻度，以看清尾部",
  densityAxis: "密度",
  histogram: "觀察值",
  kernel: "平滑後",
  change: "殖利率對數的變動",
  quantiles: "配適良好時會落在對角線上",
  quantilesNote: "各項配適的分位數與觀察值的比較。",
  autocorrelation: (first) => `相鄰兩次變動的相關係數是 ${f.number(first)}`,
  autocorrelationNote: "若變動互相獨立，應落在色帶內。",
  lag: "相隔期數",
  correlation: "相關係數",
};
