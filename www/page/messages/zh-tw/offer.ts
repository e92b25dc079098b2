import type { Catalogue } from "../use-text.js";
import { f } from "./formats.js";

export const offer: Catalogue["offer"] = {
  presetsLabel: "商品類型",
  presets: {
    deposit: "存單",
    agency: "機構債",
    municipal: "市政債",
    corporate: "公司債",
    zero: "零息債",
  },
  rate: "這檔商品的利率",
  term: "期限",
  firstCall: "多久後可贖回",
  firstCallHint: "0.5 是六個月。",
  alternative: "普通商品的利率",
  alternativeHint: "期限相同，不可贖回。",
  amount: "金額",
  price: "價格",
  dirtyPrice: "含息價格",
  quotedYield: "最差殖利率",
  frequency: "之後的贖回時點",
  frequencies: { anyDay: "任何一天", never: "不可贖回", listed: "指定日期" },
  everyMonths: (months) => (months === 1 ? "每月" : months === 12 ? "每年" : `每 ${months} 個月`),
  badTerm: "請輸入年數（如 10 或 0.5）、月數（如 18m）或日期。",
  more: "「可贖回」是指發行人可以提前還本。其他條件都在「債券」頁。",
  notFixed:
    "你的債券是浮動票息或沒有到期日，沒有單一利率可以比較，請到「債券」頁評價。若要改為評估一檔商品，請選擇：",
  years: (years) =>
    years < 1 ? `${Math.round(12 * years)}個月` : `${f.short(Number(years.toFixed(1)))}年`,
  sweeps: { needed: "需要的利率", gap: "你的損益" },
  needs: (needed, coupon) =>
    `這檔商品要有 **${f.percent(needed)}** 才比得上普通商品，而它給 ${f.percent(coupon)}。`,
  noRate: (coupon) => `這檔商品給 ${f.percent(coupon)}；以這個價格，任何利率都無法和普通商品打平。`,
  gap: (money, isGain) => `買它會讓你**${isGain ? "多賺" : "少賺"} ${money}**。`,
  fair: "兩者**差不多**。",
  flips: (volatility, wouldWin, isBelow) =>
    `若波動度${isBelow ? "低於" : "高於"} ${f.percent(volatility)}（仍屬一般範圍），它就${wouldWin ? "變得" : "不"}划算。`,
  costs: (money) => `含應計利息，買進要付 ${money}。`,
  inPercent: (rate) => `這裡的單位是百分比。你是指 ${f.shortPercent(rate)} 嗎？`,
  against: (amount, plain) =>
    `這是投入 ${amount} 的現值差額，比較對象是利率 ${f.percent(plain)}、信用相同的普通商品。`,
  holds: (low, high) =>
    `在 ${f.shortPercent(low)} 到 ${f.shortPercent(high)} 的一般波動度下，結論都不變。`,
  ordinary: (low, high) =>
    `一般的波動度是 ${f.shortPercent(low)} 到 ${f.shortPercent(high)}，結論會在這個範圍內反轉。`,
  figures: {
    breakEvenCoupon: ["需要的利率", "有這個利率，才和普通商品一樣好。"],
    advantage: ["你的損益", "它的價值減去你付的錢。"],
    optionValue: ["贖回權的代價", "發行人提前還本的權利讓你少了多少。"],
    callProbability: ["被贖回的機率", "由價格隱含，不是預測。"],
  },
  futures: {
    label: "三種未來",
    title: (money, isMore) =>
      `利率下跌兩個百分點，你會比普通商品${isMore ? "多" : "少"}領 ${money}`,
    note: "所有利率今天一起變動，之後維持不變。若被提前還本，剩餘期間改買普通商品。",
    ifRates: "如果利率",
    moves: (shift) => (shift < 0 ? "下跌 2%" : shift > 0 ? "上升 2%" : "不變"),
    repaid: "拿回本金",
    reinvested: "再投資利率",
    interest: "利息總額",
    plainInterest: "普通商品的利息",
    sale: "賣出可得",
    plainSale: "普通商品可得",
  },
  sale: {
    title: (gain, plain) => `利率下跌兩個百分點，賣出可多得 ${gain}，普通商品則是 ${plain}`,
    y: "賣出可得",
    offer: "這檔商品",
    plain: "普通商品",
  },
  volatility: {
    title: (calm, wild) => `利率平穩時需要 ${f.percent(calm)}，大幅波動時需要 ${f.percent(wild)}`,
    note: "波動度是利率一年通常變動幾個百分點。直線是目前的假設。",
    needs: "需要的利率",
    pays: "它給的利率",
  },
};

export const compare: Catalogue["compare"] = {
  pin: "釘選以比較",
  pinned: "已釘選",
  full: (most) => `已釘選 ${most} 檔，達到上限`,
  show: (count) => `比較已釘選的 ${count} 檔`,
  empty:
    "還沒有釘選任何債券。請在「該不該買」或「債券」頁輸入債券與價格，按「釘選以比較」，再輸入下一檔。",
  title: "已釘選的債券",
  name: "名稱",
  unpin: (name) => `取消釘選 ${name}`,
  open: "查看細節",
  priced: "釘選時沒有市場價格的債券，以當時的價值作為價格。",
  best: (name, spread, next, nextSpread) =>
    `扣除贖回權後，**${name}** 的報酬最高：比曲線多 **${f.basisPoints(spread, 0)}**，${next} 則是 ${f.basisPoints(nextSpread, 0)}。`,
  tie: (name, other, spread) =>
    `扣除贖回權後，${name} 和 ${other} 的報酬**差不多**：比曲線多 ${f.basisPoints(spread, 0)}。`,
  alone: (name, spread) =>
    `扣除贖回權後，${name} 比曲線多 **${f.basisPoints(spread, 0)}**。再釘選一檔即可比較。`,
  noSpread: "沒有任何利差能得到這些價格。",
  table: "並列比較",
  bond: "債券",
  rows: {
    price: "除息價格",
    yieldToWorst: "最差殖利率",
    spread: "選擇權調整利差",
    optionValue: "贖回權代價（每 100 元）",
    callProbability: "被贖回的機率",
    expectedLife: "預期年限",
    duration: "有效存續期間",
  },
  note: "每個數字都以該債券自己的價格計算。100 基點是每年一個百分點。利差較大，可能是因為發行人信用較差。",
  moves: {
    title: (name, change) =>
      `利率上升一個百分點，${name} 表現最差：${change < 0 ? "跌" : "漲"} ${f.percent(Math.abs(change), 1)}`,
    note: "假設所有利率今天一起變動，各債券價值的變化。",
    y: "價值變化",
  },
  repaid: {
    alike: (years) => `最早的幾檔平均 ${f.number(years, 1)} 年還本`,
    title: (name, years) => `${name} 最早還本：平均 ${f.number(years, 1)} 年`,
    note: "到各個日期為止已拿回本金的機率。",
    y: "機率",
  },
};
