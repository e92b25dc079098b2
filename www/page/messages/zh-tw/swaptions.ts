import type { Catalogue } from "../use-text.js";
import { f } from "./formats.js";

export const swaptions: Catalogue["swaptions"] = {
  title: "交換選擇權報價",
  load: "載入交換選擇權…",
  loadTitle: "以市場的交換選擇權評價",
  loadHint: "請提供價平交換選擇權的波動度矩陣：每列一個到期期限，每欄一個交換年期。",
  use: "以這些報價評價",
  useSample: "試用虛構的範例矩陣",
  sample: "這些報價是虛構的範例。",
  onSample: "這個價值依據的是虛構的交換選擇權範例，不是市場報價。",
  fitted: "利率波動度已配適到與各債券日期相符的交換選擇權。",
  unused: "已載入交換選擇權，但目前的價值依據的是你輸入的波動度。",
  cannotBeFitted: "這個模型無法配適交換選擇權，因此價值依據的是輸入的參數。",
  fit: "配適交換選擇權",
  fitHullWhite: "改用 Hull-White 配適",
  useTyped: "改為自行輸入波動度",
  toReread: "若要改用另一種方式解讀，請重新載入。",
  remove: "移除報價",
  atQuote: (quote, fault) => `${quote}的報價：${fault}`,
  corner: "到期",
  axes: "各欄為交換年期。",
  quotes: {
    title: (low, high, highest) => `交換選擇權波動度介於 ${low}到 ${high}，最高在 ${highest}`,
    normal: "常態波動度，單位為每年基點。",
    black: (shift) =>
      `Black 波動度${shift ? `（位移 ${f.shortPercent(shift)}）` : ""}，單位為每年百分比。`,
  },
  misses: {
    fitting: "正在將模型配適到整個矩陣…",
    title: (model, miss, worst) =>
      `${model}與整個矩陣平均相差 ${f.basisPoints(miss, 1)}，差最多的是 ${worst}`,
    note: "模型減市場，以常態波動度的基點表示。平均為均方根。",
    failed: "這種模型無法配適整個矩陣。請檢查矩陣的期限。",
    apart: "這裡用的是最貼近全部報價的參數，未必與你的相同。",
    beyondCurve: "最長的交換超出曲線範圍，曲線已水平延伸。",
    use: "使用這次配適的參數",
  },
  coterminal: {
    title: (count, worst) =>
      `配適結果與這檔債券的 ${count} 個交換選擇權${worst < 5e-6 ? "一致" : `最多相差 ${f.basisPoints(worst, 1)}`}`,
    note: "模型的分段波動度，配適到與債券同時結束（共同到期）的交換選擇權。價值即以此為依據。",
    each: "各交換選擇權及其差距",
  },
};

export const comparison: Catalogue["comparison"] = {
  title: "各模型的比較",
  note: "所選模型以外的參數僅供示意，已調整到讓十年期利率上限的價格大致相同。",
  fittedNote: "每個模型都配適到這檔債券的交換選擇權。除了第一個，其餘參數取自整個矩陣。",
  heading: ["模型", "價值", "誤差", "不可提前贖回時", "提前贖回的代價"],
  noFit: "無法配適這些報價。",
  remark: (model, remark) => `${model}：${remark}`,
  computing: "正在計算各模型的價值區間…",
  find: "計算各模型的價值區間",
  range: (count, isFitted) => [
    `${count} 個${isFitted ? "配適相同交換選擇權" : "參數僅供示意、利率上限價格相同"}的模型，算出的價值介於 `,
    " 到 ",
    "。",
  ],
  each: (values) => `${values.join("、")}。`,
  leftOut: (models) => `不適用於這些報價或條件而未列入：${models.join("、")}。`,
  doubted: (models) => `本身附有警告：${models.join("、")}。`,
  asSet: (model) => `${model}（目前設定）`,
  use: "使用",
  none: "沒有其他模型可供比較，因此沒有價值區間。",
  needsGrid: "配適交換選擇權後即可比較。",
};
