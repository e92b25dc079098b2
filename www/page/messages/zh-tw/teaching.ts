import type { Catalogue } from "../use-text.js";
import { f } from "./formats.js";

export const tour: Catalogue["tour"] = {
  step: (number, count) => `第 ${number} 步，共 ${count} 步`,
  back: "上一步",
  next: "下一步",
  open: "在計算機中開啟",
  callable: "可贖回",
  straight: "不可贖回",
  fairCoupon: (callable, straight) =>
    `兩年後可贖回的債券必須付 ${f.percent(callable)}；不可贖回的只要 ${f.percent(straight)}`,
  lessons: [
    {
      title: "為什麼可贖回債券的利息比較高",
      idea: "買債券就是把錢借給別人，票息是每年的利息。如果債券可贖回，借款人可以提前還錢。這個選擇有價值，你把它讓出去，所以多領一些利息。",
      control: "利率一年變動多少",
      hint: "這稱為波動度。波動越大，這個選擇越值錢。",
    },
    {
      title: "賺的時候有限，賠的時候全額",
      idea: "利率下跌時，舊債券的票息變得吸引人，價格就上漲。可贖回債券卻會被提前償還，所以漲不上去。利率上升時沒有人會提前還錢，損失全由你承擔。",
      control: "債券的票面利率",
      hint: "票面利率越高，越可能被贖回。",
    },
    {
      title: "錢總在最糟的時候回來",
      idea: "借款人能在別處借到更便宜的錢時才會還錢，而那正是你的錢最難賺到利息的時候。這檔債券的票面利率是 5.5%。",
      control: "今天的利率",
      hint: "把利率調低，看看還款時間如何提前。",
    },
    {
      title: "再投資要付出代價",
      idea: "原本約定十年都有 4%。被贖回之後，你只能用當時較低的利率再把錢借出去。最後少拿的部分就是短少。",
      control: "殖利率一年變動多少",
      hint: "殖利率是債券的年報酬率。20% 表示 4% 的殖利率通常變動 0.8 個百分點。",
    },
    {
      title: "誘人的首期票息可能融化",
      idea: "這檔雪球型債券第一年付 3%。之後每期票息都以前一期為基礎，再減去市場利率。市場利率只要上升一點，就會一期又一期地被扣掉。",
      control: "市場利率",
      hint: "這檔商品銷售時約為 1.5%。",
    },
  ],
};

export const replay: Catalogue["replay"] = {
  intro: "在過去的某一天同時發行可贖回債券與普通債券，看看它們後來如何。",
  load: "載入歷史資料…",
  loadTitle: "載入利率的歷史資料",
  hint: "請提供美國財政部的「Daily Treasury Par Yield Curve Rates」，年數不限。",
  take: "重演這段歷史",
  years: "年期",
  inYears: (years) => `${years} 年`,
  sold: (callable, straight) =>
    `要以 100 元賣出，可贖回債券必須付 ${f.percent(callable)}，普通債券付 ${f.percent(straight)}。`,
  called: (date, rate) => `它在 **${f.month(date)}**被贖回，你以 **${f.percent(rate)}** 再投資。`,
  notCalled: "它沒有被贖回。",
  outcome: (date, gain) =>
    `到 ${f.month(date)}為止，每 100 元比普通債券${gain < 0 ? "少" : "多"}賺 **${f.number(Math.abs(gain))}**。`,
  values: "兩檔債券的價值",
  valuesNote: "以各月的利率計算的除息價格。直線標示贖回日。",
  income: (callable, straight) =>
    `可贖回債券共賺 ${f.number(callable, 1)}，普通債券賺 ${f.number(straight, 1)}`,
  incomeNote: "每 100 元的利息。被贖回後，本金改買到期日相同的普通債券。不計利息再生的利息。",
  interest: "累計利息",
};
