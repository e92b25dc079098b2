import type { Catalogue } from "../use-text.js";
import { f } from "./formats.js";

const volatility = {
  control: "利率一年變動多少",
  hint: "這稱為波動度。1% 表示利率一年通常變動一個百分點。",
};

export const tour: Catalogue["tour"] = {
  step: (number, count) => `第 ${number} 步，共 ${count} 步`,
  extra: "另一種債券",
  back: "上一步",
  next: "下一步",
  open: "在計算機中開啟",
  otherYears: "看看其他年份",
  ownOffer: "試算你自己的商品",
  oneMore: "再看一個：會融化的票息",
  callable: "可贖回",
  straight: "不可贖回",
  fairCoupon: (callable, straight) =>
    `兩年後可贖回的債券必須付 ${f.percent(callable)}；不可贖回的只要 ${f.percent(straight)}`,
  lessons: {
    replay: {
      title: "較高的利率沒能持續",
      idea: () =>
        "2007 年 1 月，你有兩種方式把錢借出十年。一檔債券可贖回，也就是借款人可以提前還錢；另一檔不可以。",
      control: "幾年後才可以贖回",
      hint: "保護期越長，多付的利息越少。",
      takeaway: "多出來的利息能領多久，由借款人決定。",
    },
    coupon: {
      title: "為什麼那檔債券的利息比較高",
      idea: () =>
        "以保護期兩年的那一檔為例，回到發行那一天。票息是債券每年的利息。借款人提前還錢的選擇有價值，你把它讓出去，所以多領一些利息。",
      ...volatility,
      takeaway: "多出來的票息是你賣掉選擇權的價錢，不是禮物。",
    },
    price: {
      title: "賺的時候有限，賠的時候可能很多",
      idea: () =>
        "利率下跌時，舊債券的票息變得吸引人，價格就上漲。這檔債券卻會被提前償還，所以漲不上去。利率上升時沒有人會提前還錢，損失全由你承擔。",
      control: "債券的票面利率",
      hint: "票面利率越高，越可能被贖回。",
      takeaway: "贖回權限制了獲利，卻幾乎不減少損失。",
    },
    timing: {
      title: "錢總在最糟的時候回來",
      idea: (callable) =>
        `這檔債券付 ${f.percent(callable)}。借款人能在別處借到更便宜的錢時才會還錢，而那正是你的錢最難賺到利息的時候。`,
      control: "今天的利率",
      hint: "把利率調低，看看還款時間如何提前。",
      takeaway: "利率低時錢會還你，利率高時你只能等。",
    },
    shortfall: {
      title: "再投資要付出代價",
      idea: (callable) =>
        `你原本指望十年都有 ${f.percent(callable)}。被贖回之後，你只能用當時較低的利率再把錢借出去。最後少拿的比例就是短少。這裡的機率來自比上一步簡單的模型。`,
      ...volatility,
      takeaway: "約定的利率是最好的情況；2007 年之後少了四分之一，在 1% 的波動度下幾乎不可能發生。",
    },
    offer: {
      title: "那麼，當初該不該買？",
      idea: (_, straight) =>
        `假設那天銀行以自訂的利率向你推銷 10,000 元的這檔債券，而不可贖回的債券付 ${f.percent(straight)}。沒有人知道利率會往哪走，但你算得出贖回權值多少。`,
      control: "銀行給你的利率",
      hint: "把它調高，直到條件合理為止。",
      takeaway: "該問的不是利息是否比普通債券多，而是多得夠不夠。",
    },
    snowball: {
      title: "誘人的首期票息可能融化",
      idea: () =>
        "這檔雪球型債券第一年付 3%。之後每期票息都以前一期為基礎，再減去市場利率。市場利率只要上升一點，就會一期又一期地被扣掉。",
      control: "市場利率",
      hint: "這檔商品銷售時約為 1.5%。",
      takeaway: "要看全部的票息，不要只看第一期。",
    },
  },
};

const moreOrLess = (gain: number) =>
  `每 100 元比普通債券${gain < 0 ? "少" : "多"}賺 **${f.number(Math.abs(gain))}**。`;

export const replay: Catalogue["replay"] = {
  intro: "在過去的某一天同時發行可贖回債券與普通債券，看看它們後來如何。",
  episode: "時期",
  toTour: "一步步追蹤 2007 年的債券",
  episodes: {
    falling: { name: "2007 年起利率下跌", takeaway: "利率下跌時，好的票息會被收回去。" },
    rising: {
      name: "2021 年起利率上升",
      takeaway: "利率上升時沒有人會贖回。你保有多領的利息，卻被差的票息套牢，而且兩檔債券都跌價。",
    },
    winning: {
      name: "1999 年起可贖回的勝出",
      takeaway: "被贖回時若長期利率不比當初低，多領的利息就是你的。",
    },
  },
  loaded: "你的歷史資料",
  simplified:
    "已簡化：只用美國財政部每年年底的四個平價殖利率，並沿用一整年。兩檔債券是虛構的，以 1% 的波動度評價。",
  load: "載入歷史資料…",
  loadTitle: "載入利率的歷史資料",
  download: "若要看 1990 年以來的每個月，請下載「Daily Treasury Par Yield Curve Rates」：",
  hint: "請提供美國財政部的「Daily Treasury Par Yield Curve Rates」，年數不限。只會使用每月的最後一天。",
  take: "使用這段歷史",
  gap: (before, after) =>
    `歷史資料在 ${f.date(before)}到 ${f.date(after)}之間沒有利率，也可能還有其他缺漏。`,
  tooShort: "這段歷史太短，無法重演。至少需要三個月。",
  years: "年期",
  inYears: (years) => `${years} 年`,
  soldIn: (month) => `於 ${month}發行`,
  winners: {
    title: (wins, all) => `持有到期時，${all} 個發行月份中有 ${wins} 個是可贖回債券勝出`,
    noneMatured: "歷史資料結束時，這些債券都還沒到期",
    note: "依發行月份，每 100 元比普通債券多得多少。灰色長條尚未到期，計入各債券最後的價值。",
    won: "可贖回的勝出",
    lost: "可贖回的落後",
    running: "尚未到期",
  },
  sold: (date, years, callable, straight) =>
    `要在 ${f.month(date)}以 100 元賣出，${years} 年期可贖回債券必須付 ${f.percent(callable)}，普通債券付 ${f.percent(straight)}。`,
  pays: (callable, straight) =>
    `可贖回的付 **${f.percent(callable)}**，另一檔付 ${f.percent(straight)}。`,
  called: (date, rate) => `它在 **${f.month(date)}**被贖回，你以 **${f.percent(rate)}** 再投資。`,
  notCalled: "它沒有被贖回。",
  worth: (date, price) => `${f.month(date)}賣出可得 **${f.number(price, 1)}**。`,
  outcome: (date, gain) => `到 ${f.month(date)}為止，${moreOrLess(gain)}`,
  soFar: (date, gain) => `計入到 ${f.month(date)}的利息與價值，${moreOrLess(gain)}`,
  values: (low, high) => `可贖回債券的價值介於 ${f.number(low, 1)} 到 ${f.number(high, 1)}`,
  valuesNote: "以各月的利率計算的除息價格。若被贖回，以直線標示贖回日。",
  income: (callable, straight) =>
    `可贖回債券共賺 ${f.number(callable, 1)}，普通債券賺 ${f.number(straight, 1)}`,
  incomeNote: "每 100 元的利息。被贖回後，本金改買到期日相同的普通債券。不計利息再生的利息。",
  interest: "累計利息",
};
