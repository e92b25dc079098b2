import type { Catalogue } from "../use-text.js";

const COUPONS = ["到期一次付息", "每年付息一次", "每年付息兩次"];

export const conventions: Catalogue["conventions"] = {
  market: "市場",
  markets: {
    usAgency: "美國機構債",
    usCorporate: "美國公司債",
    usMunicipal: "美國市政債",
    usDeposit: "美國存單（券商代銷）",
    gilt: "英國公債",
    euro: "歐元債券",
    other: "其他",
  },
  hint: "選擇市場，即可帶入它的計息與假日規則。",
  filledIn: (terms, calendar) =>
    `已帶入：${[
      COUPONS[terms.couponsPerYear ?? -1],
      terms.compoundingPerYear && `每年複利 ${terms.compoundingPerYear} 次`,
      terms.dayCount && `以 ${terms.dayCount} 計息`,
      `${calendar}假日`,
      "付款遇假日順延",
      `T+${terms.settlementDays} 交割`,
      terms.exCouponDays && `付息前 ${terms.exCouponDays} 個營業日除息`,
    ]
      .filter(Boolean)
      .join("、")}。`,
  currencies: {
    gilt: "請確認「利率」中的曲線是英鎊的曲線。",
    euro: "請確認「利率」中的曲線是歐元的曲線。",
  },
};

export const makeWhole: Catalogue["makeWhole"] = {
  title: "補償性贖回",
  hint: "發行人可在任何一天，按剩餘款項的現值贖回，且不低於 100（make-whole）。沒有這項條款就留白。",
  spread: "補償利差",
  spreadHint: "加在公債殖利率之上：「T+15」請填 15。",
  until: "截止日",
  untilHint: "留白則為首次按 100 贖回之日，或到期日。",
  curve: "公債殖利率取自",
};

export const tax: Catalogue["tax"] = {
  isExempt: "利息免稅（市政債）",
  hint: "輸入你的兩種稅率，即可與應稅債券比較。",
  needsQuote: "稅後殖利率需要上方的價格或殖利率，以及你的兩種稅率。",
  incomeRate: "所得稅率",
  capitalGainsRate: "資本利得稅率",
  results: "稅後",
  treatments: {
    none: "這個價格沒有市場折價，所以不必課稅。",
    capitalGain: "折價夠小，適用微量原則（de minimis），按資本利得課稅。",
    income: "折價太大，不適用微量原則（de minimis），按一般所得課稅。",
  },
  figures: {
    yield: ["稅後殖利率", "折價課稅之後的年報酬率。"],
    taxableEquivalentYield: ["應稅等值殖利率", "應稅債券要有這個殖利率，稅後才一樣多。"],
    marketDiscount: ["市場折價", "拿回本金時，每 100 元要課稅的利得。"],
    deMinimisPrice: ["微量原則門檻價", "除息價格等於或低於此價時，折價按一般所得課稅。"],
  },
};
