import type { RefusalTexts, WarningTexts } from "../types.js";

export const fileRefusals = {
  unreadableFile: () =>
    "這不是文字表格，也不是可讀取的活頁簿。請用試算表開啟，再另存為沒有密碼的 CSV 或 .xlsx。",
  fileTooLarge: () => "檔案太大。上限是 50 MB 與 500 萬個儲存格。",
  unknownTable: () => "找不到利率、報價或債券的表格。表格有標題列嗎？",
  notParYields: () =>
    "這是國庫券利率，最長只到一年，不是平價曲線。請下載「Daily Treasury Par Yield Curve Rates」。",
  noRows: () => "表格沒有任何含數值的列。",
  missingColumn: ({ value }) =>
    value === "term"
      ? "折現因子需要 1Y 這類期限的欄。只有日期無法得知起算日。"
      : `債券表格需要${value === "coupon" ? "票面利率或殖利率" : "到期日"}的欄。請在下方指定。`,
  extraCell: () => "這一列的儲存格比標題多。以逗號當小數點時，請加上引號或改用分號分隔。",
  unreadableNumber: ({ value }) => `「${value}」不是數字。`,
  unreadableTenor: ({ value }) => `「${value}」不是 6M 或 10Y 這類期限。`,
  ambiguousDates: ({ value }) => `${value} 這樣的日期有多種讀法。是哪一種？`,
  ambiguousUnit: ({ value }) => `最大為 ${value} 的數值可能是百分比，也可能是小數。是哪一種？`,
  ambiguousColumn: () => "表格有好幾欄數值。要讀取哪一欄？",
  ambiguousConvention: () =>
    "表格未註明波動度的種類。常態波動度通常是 50 到 150 個基點，Black 波動度通常是 15% 到 60%。這些是哪一種？",
  ambiguousSeries: () => "檔案裡有好幾個數列。要讀取哪一個？",
  tooManyColumns: ({ max }) => `表格最多只能有 ${max} 欄。`,
  unclosedQuote: () => "這裡的引號沒有結束，後面的列會因此遺失。請刪除或補上引號。",
  realYields: () =>
    "這是實質（抗通膨債券）殖利率或通膨率，而債券要用名目殖利率評價。請向美國財政部下載「Daily Treasury Par Yield Curve Rates」。",
  forwardRates: () => "這是遠期利率。請提供平價殖利率、即期利率或交換利率。",
  negativeVolatility: ({ value }) => `波動度不能是 ${value}。`,
} satisfies Partial<RefusalTexts>;

export const fileWarnings = {
  assumedEncoding: "檔案不是 Unicode，編碼是推測的。請檢查名稱。",
  assumedSheet: (name) => `活頁簿有多個工作表，已讀取「${name}」。`,
  assumedDecimals: "數值以小數讀取：0.04 代表 4%。",
  assumedBlack: "表格未註明波動度的種類，已視為 Black 波動度。",
  assumedCouponTerms: "表格未註明時，票息視為固定利率，並依該市場的慣例；美國為每半年付息。",
  notRates: "數值太大，不像是利率，已保留原值。",
  rowsLeftOut: (row) => `已略過附註或合計，例如第 ${row} 列。`,
  columnLeftOut: (name) => `「${name}」欄的標題不是期限，已略過。`,
  emptyDays: (date) => `已略過沒有殖利率的日子，例如 ${date}。`,
  invalidRow: (row) => `第 ${row} 列有無法讀取的儲存格。`,
  columnsUnused: (names) => `未使用這些欄：${names}。`,
  guessedColumn: (name) => `「${name}」欄的意義是推測的，請在下方確認。`,
  columnMayMatter: (name) => `無法理解「${name}」欄，它可能含有贖回或其他影響價值的條件。`,
  assumedUnit: (name) => `「${name}」欄的單位是推測的，請在下方確認。`,
  assumedPercent: "數值小到可能是小數，但已視為百分比：0.04 代表 0.04%。",
  assumedDecimalMark: (reading) => `金額有兩種讀法，這裡的讀法是：${reading}。`,
  assumedDateOrder: (date) => `${date} 這類日期已依美國習慣，以月份在前讀取。`,
  assumedYears: "只有數字的標題已視為以年計的期限。",
  assumedSeries: (name) => `檔案裡有好幾個數列，只讀取了：${name}。`,
  assumedCompounding: "表格未註明零息利率的複利方式，已視為連續複利。",
  assumedNormal: "表格未註明波動度的種類。數值太小，不像 Black 波動度，已視為常態波動度。",
  shiftNotGiven: "這是位移 Black 波動度，但表格未列出位移量。請在下方輸入。",
  expiriesAcross: "這個矩陣已視為每欄一個到期期限、每列一個交換年期。",
  realYields: "這些看起來是實質（抗通膨債券）殖利率或通膨率。債券要用名目殖利率評價。",
  forwardRates: "這些看起來是遠期利率。曲線需要平價殖利率、零息利率或交換利率。",
  swapRatesAsPar: "這些是交換利率，已視為平價殖利率，但兩者的計息方式不同。",
  mayBeDiscountFactors: (name) =>
    `「${name}」欄從 1 左右遞減，像是折現因子，但已視為利率。請在下方確認。`,
  columnsShifted: (row) =>
    `第 ${row} 列缺少最長的期限，相鄰的列卻有。若這些列是從欄數較少的表格貼上的，殖利率會落在錯誤的期限下。`,
  assumedIssueDate: "沒有發行日時，付息日由到期日往回推算，並以 2000 年的日期代替發行日。",
  assumedAccrual: (row) => `有一檔到期一次付息的債券沒有發行日（第 ${row} 列），應計利息可能偏高。`,
  assumedCallFrequency: "只有日期而沒有頻率的贖回權，視為自該日起每個付息日都可贖回。",
  assumedCallPrice: (row) =>
    `下次贖回的溢價已沿用到之後所有贖回日，但溢價通常會逐步降低（自第 ${row} 列起）。`,
  assumedFaceAtMaturity: (row) =>
    `零息債的金額已視為到期償還的金額，如同分割債券（自第 ${row} 列起）。`,
  assumedIssuePrice: (row) => `零息債的金額已視為發行價，並依殖利率增值（自第 ${row} 列起）。`,
  bidPrice: (row) => `沒有賣價時，以買價作為價格（自第 ${row} 列起）。`,
  termsInDescription: "票面利率與到期日是從說明文字讀出的。",
  mayBeCallable: (row) =>
    `部分債券似乎可贖回，卻沒有贖回日（自第 ${row} 列起）。已視為不可贖回，價值可能偏高。`,
  marketValueDiffers: (row) => `市值與金額乘以價格相差很多（自第 ${row} 列起）。請檢查單位與幣別。`,
  couponDiffers: (row) => `票面利率與說明文字不符（自第 ${row} 列起）。請檢查欄位與單位。`,
  highCoupon: (row) => `票面利率高於 25%（自第 ${row} 列起）。請檢查欄位與單位。`,
  unusualPrice: (row) => `價格低於 20 或高於 200（自第 ${row} 列起）。價格以每 100 元面額計。`,
  callContradicted: (row) =>
    `某欄表示債券不可贖回，另一欄卻列出贖回日，已採用該日期（自第 ${row} 列起）。`,
  putOrSinkingFundLeftOut: (row) => `表格提到賣回權或償債基金，但未納入評價（自第 ${row} 列起）。`,
  repeatedBond: (row) => `同一代號以不同條件再次出現（第 ${row} 列）。每一列都視為一筆持有。`,
  assumedCurrencies: "表格未列出幣別，已依 ISIN 的國別推測。",
  laterTableLeftOut: (row) => `第 ${row} 列是另一個表格的標題，該列以下都已略過。請另行載入。`,
  unusualVolatilities: "這些不像年化波動度。請確認它們不是權利金、變動量或日波動度。",
  callsNotListed: "表格完全沒有提到贖回，已視為不可贖回。可贖回債券的價值會偏高。",
} satisfies Partial<WarningTexts>;
