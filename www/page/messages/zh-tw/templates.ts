import type { Catalogue } from "../use-text.js";
import { f } from "./formats.js";

export const templates: Catalogue["templates"] = {
  names: {
    zeroCoupon: "零息",
    fixedRate: "固定利率",
    fixedToFloating: "銀行固定轉浮動債",
    resetPreferred: "重設型特別股",
    cappedFloater: "有上限的浮動利率債",
    inverseFloater: "反浮動利率債",
    sofrRangeAccrual: "SOFR 區間計息",
    swapRateNote: "交換利率連結債",
    steepener: "利差連結債（陡峭型）",
    bond: "其他票息（逐段輸入）",
    rangeAccrual: "區間計息（美元，2005）",
    targetRedemption: "目標贖回（美元，2003）",
    snowball: "雪球型（新臺幣，2006）",
  },
  hints: {
    zeroCoupon: "期間不付息，結束時一次領到所有利息；但利率上升時跌幅很大。",
    fixedRate: "你定期領息，最後拿回本金；但利率上升會跌價，若可贖回，利率下跌時的漲幅又會被拿走。",
    fixedToFloating:
      "你先領固定票息，再領浮動票息；但銀行的風險變高、你最想拿回本金的時候，它正好不會提前還款。調高利差即可看到代價。",
    resetPreferred: "你領取每隔幾年重設一次的高票息；但本金可能永遠拿不回來。",
    cappedFloater: "你領取短期利率加上加碼；但不論利率多高，都不會超過上限。",
    inverseFloater: "利率越低你領得越多；但利率上升時票息縮水，價格也跌得比普通債券快得多。",
    sofrRangeAccrual: "隔夜利率在區間內的日子你領高利率；但其餘日子沒有利息，而且可能持續多年。",
    swapRateNote: "你的票息跟著長期利率走；但它下跌時票息縮水，若有贖回權或上限，上升時又會受限。",
    steepener: "你領取長短期利差的倍數；但曲線走平或倒掛時沒有利息，曲線變陡時又會被贖回。",
    bond: "你領取下方輸入的票息。",
    rangeAccrual: "浮動利率在區間內的日子你領高利率；但其餘日子沒有利息。",
    targetRedemption: "票息總額事先約定，利率維持低檔就很快領足；但利率上升時得等上許多年。",
    snowball: "每期票息都以前一期為基礎往上滾；但利率上升時會融化到零，而且很難回升。",
  },
  called: "贖回總是發生在對發行人有利、對你不利的時候。",
  skipped: "永續證券的發行人通常可以停止配息，模型未計入這一點。",
  undo: (name) => `復原：回到「${name}」`,
  reallySold: "這會載入實際銷售過的商品，以及當天的市場資料。",
  spread: (spread) => `評價採用 ${f.basisPoints(spread)}的信用利差，可在「違約風險」修改。`,
};
