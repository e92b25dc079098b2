import type { Catalogue } from "../use-text.js";
import { f } from "./formats.js";

export const papers: Catalogue["papers"] = {
  intro:
    "callrisk 實作了五篇論文。以下是各篇的案例，論文發表的數字與我們當場算出的數字並列。價格以每 100 元計。",
  figure: "項目",
  published: "論文",
  closedForm: "封閉解",
  ours: "callrisk",
  open: "開啟這個案例",
  openCase: (title) => `開啟這個案例：${title}`,
  figures: {
    tree: "三元樹的價值",
    leastSquares: "最小平方法的價值",
    normal: "風險（常態，基點）",
    nig: "風險（NIG，基點）",
    varianceGamma: "風險（VG，基點）",
    value: "價值",
    straight: "不可贖回時的價值",
    issuer: "發行人報酬率",
    hullWhite: "利率上限（Hull-White 極限）",
    hoLee: "利率上限（Ho-Lee 極限）",
  },
  cases: {
    callableZero: {
      title: "Hull-White 模型下的可贖回零息債券",
      what: "德意志銀行 2045 年到期、5.23% 的零息債券，計入違約，使用美國財政部 2016 年 10 月 31 日的殖利率。",
      why: "同一個模型只有一個價格，可見論文的兩個數字尚未收斂。其贖回日難以辨識，這裡假設自 2020 年起每年一次。",
      where: "論文的敏感度分析、兩種方法的比較與逐月評價，都收在結果的最下方。",
    },
    reinvestment: {
      title: "以 COS 法計算再投資風險",
      what: "殖利率 4%、第五年起每年可贖回的零息債券，十年後的預期短少。",
      why: "數字一致。但論文把相隔約一週的變動當成一年的變動，使風險低估了一半以上。",
      where: "論文的表格收在結果的最下方。配適與統計需要債券清單，可由表單中的兩個按鈕載入。",
    },
    rangeAccrual: {
      title: "LIBOR 市場模型下的區間計息債券",
      what: "2005 年 7 月發行的十二年期可贖回債券，只有利率落在區間內的日子才計息。",
      why: "論文未提供相關係數。其不可贖回的價值無法重現：另一套獨立的程式也得到 117.5。",
      where: "相關係數、降秩與迴歸的設定在「模型與方法」之下。",
    },
    targetRedemption: {
      title: "同一模型下的息滿到期債券",
      what: "2003 年 7 月發行的十年期反浮動債券，累計付息 13% 即結束。",
      why: "論文未提供相關係數。內文說利率於期末決定，但其價格符合期初決定的情形。",
      where: "在結果中拖曳利率路徑，即可看到論文的情境分析。",
    },
    snowball: {
      title: "以多元樹評價雪球型債券",
      what: "2006 年 3 月發行的十年期可贖回債券，每期票息以前一期為基礎。",
      why: "另一套獨立的程式得到與我們相同的價格。差距的原因不明：改用論文的平滑曲線，差距反而更大。",
      where: "多元樹是計算方法的選項之一。表單也能以論文的單期上限配適模型，並平滑其曲線。",
    },
    stochasticHjm: {
      title: "隨機波動度 HJM 模型",
      what: "利率的變異數本身是隨機的，也隨利率水準上升。",
      why: "論文沒有數值結果，因此以模型的極限情形與封閉解比較。",
      where: "表單中有模型的各種極限情形，也能以利率上限配適利率的權重。",
    },
  },
};

export const methods: Catalogue["methods"] = {
  title: "三元樹與最小平方法的比較",
  note: "三種方法評價的是同一個模型，結果必須在誤差範圍內一致。",
  heading: ["方法", "最精細時的價值", "誤差"],
  converges: (method, gap) => `${method}：最後與數值積分相差 ${f.error(gap)}`,
  gap: "與數值積分的差",
  band: "每 100 元與數值積分的差。色帶是它自己估計的誤差。模擬的色帶是兩個標準誤加上偏差。",
  error: "誤差範圍",
};

export const pastValues: Catalogue["pastValues"] = {
  title: "以過去的利率逐月評價",
  note: "每個月底以到當時為止的三個月期殖利率估計 Hull-White，再以當天的曲線評價。價值含應計利息或累積增值，並假設債券尚未被贖回。利差、信用設定與其他曲線維持今天的值。",
  estimateFrom: "估計所用殖利率的起始日",
  noMonths: "在這段日期內，歷史資料沒有這檔債券存續期間的月份。若債券比歷史資料新，請提早發行日。",
  tooFew: "估計需要至少十個月、且有變動的三個月期殖利率。請提早估計的起始日，或延後評價的起始日。",
  chart: (months, low, high) => `${months} 個月間，價值介於 ${f.number(low)} 到 ${f.number(high)}`,
};

export const issuer: Catalogue["issuer"] = {
  title: (share) =>
    `相對於所負的債務，發行人${share < 0 ? "虧損" : "獲利"} ${f.percent(Math.abs(share), 1)}`,
  note: (date) => `假設於 ${f.date(date)}以該價格（含應計利息）售出，未扣除避險與銷售成本。`,
  figures: {
    margin: ["每 100 元的利潤", "發行價格加手續費，再減去價值。"],
    totalReturn: ["報酬率", "利潤除以價值。"],
    annualReturn: ["年化報酬率", "分攤到到期前的各年。"],
    amount: ["總利潤", "以發行總額計算。"],
  },
};

export const issuance: Catalogue["issuance"] = {
  open: "債券清單的統計…",
  title: "發行與贖回統計",
  lead: (bonds, callable) =>
    `${f.number(bonds, 0)} 檔債券中，有 **${f.number(callable, 0)}** 檔載明贖回日。`,
  survivors:
    "清單只有仍流通的債券。已贖回或已到期的債券不在任何數字之內。下次贖回日視為首次；金額依檔案所載，可能是發行額或持有額。",
  peaks: (issued, callable) =>
    `${issued} 年發行最多${callable ? `，${callable} 年首次可贖回的最多` : ""}`,
  bonds: "檔數",
  issued: "發行",
  firstCalls: "首次可贖回",
  period: "統計方式",
  periods: { byYear: "逐年", byMonth: "逐月" },
  heading: (currency) => [
    "期間",
    "發行檔數",
    `其中 ${currency} 的金額`,
    "首次可贖回檔數",
    `其中 ${currency} 的金額`,
  ],
  currencies: ["幣別", "檔數", "金額"],
  schedules: ["不可贖回年數", "贖回間隔年數", "檔數"],
  noZeros: "發行間隔與殖利率只統計 30 年期以上、第六年首次可贖回的零息債券。這份清單中太少。",
  gaps: {
    title: (median, ten, twenty) =>
      `同類債券有一半在 ${f.short(median)} 天內再發行，${f.chance(ten)} 在 10 天內，${f.chance(twenty)} 在 20 天內`,
    note: (longest) =>
      `30 年期以上、第六年首次可贖回的零息債券，其發行日的間隔。超過 ${longest} 天的併入最後一條。`,
    x: "發行間隔天數",
    y: "比例",
  },
  addBenchmark: "加入公債殖利率…",
  benchmarkHint: "請提供每日數列，例如 FRED 的 DGS30，或美國財政部的平價殖利率檔。",
  useBenchmark: "使用這個數列",
  noOverlap: "這個數列不是每日資料，或沒有涵蓋任何發行日。",
  yields: {
    title: (low, high) => `發行時的殖利率介於 ${f.percent(low)} 到 ${f.percent(high)}`,
    beside: (spread, correlation) =>
      `殖利率平均比公債${spread < 0 ? "低" : "高"} ${f.basisPoints(Math.abs(spread), 0)}，相關係數為 ${f.number(correlation)}`,
    note: (days) => `${days} 個發行日各自的平均。公債數列取五筆之前的值，即決定條件的時候。`,
    atIssue: "發行時",
    benchmark: "公債",
    changes: (largest) => `相鄰兩次發行之間，殖利率的對數最多變動 ${f.percent(largest, 0)}`,
  },
};
