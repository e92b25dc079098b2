import { namesCurve, parameterIn, placeless } from "../../form/path.js";
import { paragraph } from "../format.js";
import type { RefusalTexts, WarningTexts } from "../types.js";
import { fileRefusals, fileWarnings } from "./files.js";
import { f } from "./formats.js";

const NO_COUPON_DATES = "利息在到期時一次付清，請清除這個日期。";

const REMEDIES: Record<string, string> = {
  "product.firstCouponDate": NO_COUPON_DATES,
  "product.lastCouponDate": "這個日期需要定期付息且有到期日，請清除。",
  "product.maturityDate": "永續債券沒有到期日，請清除這個日期。",
  "product.perpetual": "永續債券的各個日期必須遠早於 2199 年。",
  "product.couponsPerYear": "永續債券必須定期付息，最後一段也是。",
  "product.amortisation": "永續債券不償還本金，請移除這些列。",
  "product.couponSteps.date": "只有固定票息可以調升。請輸入固定票息的起息日。",
  "product.coupons.until": "永續債券的最後一段沒有終點，請清除這個日期。",
  "product.coupons.resetEveryMonths": "請輸入計息期間整數倍的月數。隔夜利率請留白。",
  "index.short.kind": "兩個利率中只能有一個是隔夜利率。",
  "index.short.fixingDays": "兩個利率必須在同一天觀察，請輸入相同的天數。",
  "product.fixingDays": "指標利率有自己的提前天數，請清除這個欄位。",
  "product.currentCoupon": "評價日當期的票息並非由單次定價決定，請清除這個欄位。",
  "product.rateSoFar": "只有當期連結隔夜利率、且未填本期票息時才適用，請清除這個欄位。",
  "product.pastFixings": "這裡只能填一種指標利率。請填下一期的指標，並在上方填入本期票息。",
  "model.kind": "這個模型無法評價這些條件。請改用其他模型，例如 Hull-White。",
  "market.swaptions.points.strike": "只能使用價平報價，請去掉履約價後重新載入。",
  "model.factors": "請給因子足以帶動利率的波動度。",
  "product.put.refinancingCost": "只有贖回才有再融資成本。",
  "product.makeWhole":
    "在這個利差下補償性贖回有價值，而模擬算不出來。請改用 Hull-White 或 Black-Karasinski，搭配數值積分或三元樹。",
  "product.makeWhole.spread":
    "補償性贖回需要固定票息，而這檔債券的第一期票息是浮動的，請清除這個欄位。",
  "quote.yield": "這個殖利率換算不出價格，請改為輸入價格。",
  tax: "只有固定票息且有到期日的債券才有稅後殖利率。",
};

const WANTED: Record<string, string> = {
  "product.currentCoupon": "本期票息已經決定。請輸入它，或在下方輸入過去的利率。",
  "product.pastFixings": "有票息取決於過去的利率。請新增一列，填入最早需要的那一筆。",
};

const LIMITS: Record<string, string> = {
  "product.coupons.floor": "它不能高於「票息上限」。",
  "product.coupons.lower": "它不能高於「區間上限」。",
  "product.cap": "它不能低於「票息下限」。",
  "product.currentCoupon": "它不能超出票息的上下限。",
};

export const refusals: RefusalTexts = {
  invalidJson: () => "這不是儲存的計算。",
  unsupportedVersion: () => "這是由較新版的 callrisk 儲存的。",
  missingField: ({ field }) => WANTED[field] ?? "請填寫這個欄位。",
  unknownField: ({ field }) => `這個版本不認得「${field}」。`,
  wrongType: ({ whole }) => (whole ? "請輸入整數。" : "請輸入數字。"),
  unknownChoice: ({ field, value }) =>
    namesCurve(field)
      ? `沒有名為「${value}」的曲線。請改選其他曲線，或在「其他曲線」新增。`
      : `這裡不能使用「${value}」。`,
  invalidDate: ({ inFile, value }) =>
    inFile
      ? `「${value}」不是有效的日期，或寫法與其他日期不同。`
      : "請輸入 1900 年到 2199 年之間的完整日期，例如 2034-03-15。",
  outOfRange: ({ field, inFile, value, min, max }) =>
    inFile
      ? `「${value}」不是 −20% 到 50% 之間的利率。`
      : paragraph(`請輸入 ${min} 到 ${max} 之間的值。`, LIMITS[placeless(field)]),
  dateOutOfRange: ({ min, max }) =>
    min === max ? `依其他條件，這裡只能是 ${min}。` : `請輸入 ${min} 到 ${max} 之間的日期。`,
  wrongLength: ({ min, max }) => `需要 ${min} 到 ${max} 列資料。`,
  duplicate: ({ value }) => `${value} 重複出現。`,
  conflict: ({ field }) =>
    field.startsWith("options.columns")
      ? "這種表格用不到該內容或單位。請在下方改選。"
      : (REMEDIES[placeless(field)] ?? "這項設定不能與其他設定並用。"),
  notACouponDate: ({ field, min, max }) =>
    field === "product.issueDate"
      ? `商品的存續期必須是整數期。請修改到期日，或在這裡輸入 ${min} 或 ${max} 這類日期。`
      : `請輸入付息日，例如 ${min} 或 ${max}。`,
  curveDoesNotFit: () => "沒有曲線能同時符合這個利率與較短期限的利率。",
  negativeForwards: ({ field }) =>
    field.endsWith("shift")
      ? "Black 波動度需要正的利率。請輸入報價所用的位移量。"
      : "這個模型需要正利率，但曲線隱含了負利率。",
  volatilityTooHigh: () => "期間這麼長時，這個波動度高到無法計算。",
  tooMuchWork: () => "計算時間會太長。請減少日期、步數或路徑數。",
  periodsDoNotAddUp: ({ min }) => `從發行到到期，期數合計必須是 ${min}。`,
  unsupported: ({ field }) => REMEDIES[placeless(field)] ?? "這個商品、模型與方法不能搭配使用。",
  constantSeries: () => "數列完全沒有變動，無法估計。",
  notPositive: ({ min, value }) =>
    `${min} 的值是 ${value}。配適的對象是對數，所以每個值都必須大於零。`,
  ...fileRefusals,
};

const PARAMETERS: Record<string, string> = {
  correlation: "相關係數",
  meanReversion: "均數回歸速度",
  volatility: "波動度",
};

const SOLVED: Record<string, string> = {
  yieldToMaturity: "殖利率",
  yieldToPerpetuity: "殖利率",
  zSpread: "零波動利差",
  optionAdjustedSpread: "選擇權調整利差",
  impliedVolatility: "波動度",
  parRate: "票面利率或殖利率",
  breakEvenCoupon: "利率",
};

export const warnings: WarningTexts = {
  highRate: "曲線上有高於 20% 的利率，請確認是否正確。",
  highVolatility: (_, field) =>
    field.startsWith("market.swaptions")
      ? "有交換選擇權的常態波動度達 500 個基點以上。若這些是 Black 波動度，請重新載入並改選。"
      : "這個波動度遠高於市場曾出現的水準。一般約為 1%。",
  lowVolatility: (_, field) =>
    field === "market.swaptions.convention"
      ? "所有常態波動度都低於 25 個基點。若這些是 Black 波動度，請改以該種類重新載入。"
      : field.startsWith("market.swaptions")
        ? "有交換選擇權的 Black 波動度低於 3%。若這些是常態波動度，請重新載入並改選。"
        : "這個波動度是相對於利率的比例，看起來偏低。一般約為 20%。",
  noSolution: (field) => `沒有任何${SOLVED[field] ?? "數值"}能得到這個價格。`,
  curveExtrapolated: "曲線在最後一筆款項之前就結束，之後以水平延伸。",
  notYetIssued: "債券尚未發行。這是未來款項在今天的價值。",
  maturesToday: "債券在交割日到期。價格就是當天償還的本金。",
  noticePassed: "有通知日已經過去。價格假設當時沒有發出通知。",
  quotePerThousand:
    "市場價格約為價值的十倍。這裡的價格以每 100 元計；若報價以每 1,000 元計，請除以 10。",
  quoteFarFromModel: "市場價格與價值相差超過 20%。請檢查價格、條件、曲線與違約風險。",
  assumedCouponDates: (date, field) =>
    field.endsWith("until")
      ? `有一段的付息日是從它的截止日往回推算的，所以該段第一期較短，在 ${f.date(date)}付息。若不正確，請檢查各段的截止日。`
      : `發行日不在付息週期上，所以第一期較短，在 ${f.date(date)}付息。若不正確，請在「其他條件」輸入首次付息日。`,
  assumedMonthEnds:
    "付息日設在月底，但從發行日看來可能是每月的固定日期。若是如此，請在「其他條件」取消月底付息，或輸入最後一次正常付息日。",
  quotePerMaturityValue:
    "這個市價看來是以到期金額 100 計，如同券商對零息債券的報價。這裡以發行價 100 計，請改為輸入券商的殖利率。",
  tinyLastPeriod: (field) =>
    `這個${field.endsWith("lastCouponDate") ? "最後定期付息日" : "首次付息日"}讓付息週期與到期日只差幾天。若它曾因假日調整，請輸入調整前的日期。`,
  makeWholeWithoutSpread:
    "補償性贖回之所以有代價，只因為假設發行人能以無風險利率借款。請在「違約風險」輸入它的利差。",
  spreadUnderOneFactor:
    "這個模型讓所有利率一起變動，因此會低估兩個利率之差的變動幅度。雙因子模型能讓兩者各自變動。",
  factorsMoveAsOne:
    "這兩個因子讓 2 年期與 10 年期利率幾乎同步變動，因此低估了兩者利差可能的變動幅度。可改用較快的因子，均數回歸速度約每年 0.5。",
  perpetualCutOff: "這檔永續債券有很大一部分價值落在計算截止日之後，所以顯示的誤差較大。",
  roughSwaptionFormula:
    "相對波動度這麼高時，市場模型的交換選擇權公式可能有百分之一以上的誤差。加入位移可以降低誤差。",
  assumedCouponSet:
    "本期的隔夜利率票息仍在複利中，但這裡假設本期票息整期適用。請改填「本期至今的隔夜利率」。",
  zeroCallPrice: "零息債券的累積利息會加在贖回價格之上。100 代表累積後的價值。",
  toleranceNotMet: "未達到要求的精確度。畫面上的誤差是實際達到的程度。",
  onBound: (field) =>
    `配適結果的${PARAMETERS[parameterIn(field)] ?? "某個參數"}落在界限上，資料其實指向更遠的值。`,
  couponNotFixed: "本期票息尚未決定，因此除息價格沒有加上應計利息。",
  exerciseRuleBiased: "模擬的履約決策不夠理想，增加路徑數也無法改善。增加訓練路徑數可能有幫助。",
  alternativeFarFromCurve: "普通商品的利率和這條曲線相差很遠。請確認它，以及曲線的幣別與日期。",
  pathsMissTheCurve:
    "在這個波動率下，模擬路徑連普通債券都無法正確評價，實際誤差可能遠大於顯示的誤差。請改用其他方法，或降低波動率。",
  fewTrainingPaths:
    "每個履約日的訓練路徑太少，模擬的履約決策較不準確。這項權利的價值可能比顯示的高出數倍誤差。",
  staleFixing: "最後一筆已知的浮動利率已經很舊，這裡假設它維持至今。",
  correlationRepaired: "利率不可能有這樣的相關係數，已改用最接近的可行值。",
  negativeVariance: "在這組參數下變異數經常為負，所以價格只是近似值。",
  notConverged: "搜尋在收斂之前就停止了。",
  fitNotConverged: "有一項配適未收斂，其餘結果照常顯示。",
  scaledByCalendar: "數列太短，看不出一年的變動，所以改依日期間隔換算。",
  noCallDates: "投資期間在第一個贖回日之前就結束，所以沒有風險。",
  quoteNotFitted: (quote) =>
    `${quote} 年的交換選擇權報價無法與其他報價同時配適，因此評價所用的模型與它有差距。請檢查這筆報價。`,
  quoteOutlier: (quote) =>
    `${quote} 年的交換選擇權報價不到相鄰報價的一半，或超過兩倍。請檢查這筆報價。`,
  shapeDoesNotFit:
    "許多交換選擇權報價都無法配適，原因可能在模型。請降低均數回歸速度，或改用其他模型。",
  couponOptionsNotFitted: (miss) =>
    `票息內含的選擇權不在配適範圍內：模型與這類選擇權的市價相差 ${miss}。請改用其他均數回歸速度，或兩因子模型。`,
  quotesExtrapolated: "所需的部分交換選擇權超出矩陣範圍，已水平延伸。",
  tooFewQuotes: "報價比參數還少，其他數值也能配適得一樣好。",
  quotesOfAnotherDay: (date) =>
    `檔案的日期是 ${f.date(date)}，與評價日相差很多。除非改用該日及當天的利率評價，殖利率與利差會混用這兩天的資料。`,
  unusualSpread: (name) =>
    `部分價格（例如 ${name}）隱含的利差低於 −3% 或高於 15%，或是無解。請檢查價格與評價日。`,
  callsNotValued: (count) => `可能可贖回、但檔案未列出條件而視為不可贖回的債券：${count} 檔。`,
  cevStepBias: "在 CEV 下，模擬的時間步長可能使遠離價平的價格偏差 5% 以上，± 不含這項誤差。",
  cevLimitLeftOut:
    "配適利率上限時未計入 CEV 的界限。你設的界限很接近這些利率，模型算出的價格可能不同。",
  repeatedKey: (field) => `檔案裡的「${field}」出現兩次，已採用最後一個值。`,
  ...fileWarnings,
};
