import type { Catalogue } from "../use-text.js";
import { f } from "./formats.js";

export const app: Catalogue["app"] = {
  name: "callrisk",
  tagline: "債券提前贖回，讓你付出多少代價",
  disclaimer:
    "這裡的機率是風險中立機率，也就是市場價格隱含的機率，不是預測。模型價值不構成投資建議。所有計算都在你的裝置上完成。",
  implied: "這些機率由價格隱含，不是預測。",
  licences: "授權條款",
  results: "結果",
  inputs: "輸入",
  computing: "計算中…",
  stale: "畫面上的數字來自上一組有效的輸入。",
  checkField: (label) => `請檢查「${label}」。`,
  failed: "計算意外中止。你的輸入都還在。",
  retry: "再試一次",
  cancel: "取消",
  cancelled: "已取消。",
  views: {
    offer: "該不該買",
    bond: "債券",
    compare: "比較",
    portfolio: "投資組合",
    reinvestment: "再投資",
    notes: "結構型債券",
    options: "選擇權",
    tour: "從這裡開始",
    papers: "論文",
    replay: "歷史重演",
  },
  exportTable: "匯出 CSV",
  close: "關閉",
};

export const form: Catalogue["form"] = {
  add: "新增一列",
  remove: (row) => `刪除第 ${row} 列`,
  cell: (column, row) => `${column}，第 ${row} 列`,
  slider: (label) => `${label}，滑桿`,
  readAs: (value) => `讀作 ${value}。`,
  datePattern: "年-月-日",
  perThousand: (price) => `這裡的價格以每 100 元計。你是指 ${f.short(price)} 嗎？`,
  notInPoints: "這裡的單位是每年幾個百分點，一般約為 1。你輸入的是相對於利率的比例嗎？",
  units: { percent: "%", years: "年", months: "個月", days: "天", basisPoints: "基點" },
};

export const chart: Catalogue["chart"] = {
  data: "資料",
  save: "將圖存成 SVG",
  firstRows: (shown, all) => `共 ${all} 列，顯示前 ${shown} 列。`,
  date: "日期",
  year: "年度",
};

export const share: Catalogue["share"] = {
  share: "分享",
  embed: "嵌入",
  save: "儲存",
  open: "開啟",
  openTitle: "開啟檔案",
  openHint: "利率、債券清單、選擇權報價或利率歷史。",
  link: "連結",
  noHistory: "歷史資料太長，無法放進連結。這個連結會開啟 2007 年的時期。",
  linkHint: "連結包含所有輸入，在任何地方都算出相同的數字。輸入不會傳到任何伺服器。",
  snippet: "把這段貼到你的網頁",
  snippetHint: "讀者必須連得到本頁的網址。",
  place: "用於",
  places: { page: "可放 HTML 的網頁", wiki: "MediaWiki 或 DokuWiki" },
  wikiHint: "wiki 須先安裝 callrisk 手冊所附的小檔案。",
  copy: "複製",
  copied: "已複製",
  theme: "外觀",
  themes: { auto: "依讀者的裝置", light: "淺色", dark: "深色" },
  language: "語言",
  compact: "只顯示這個畫面，不含選單",
  chart: "圖表",
  allCharts: "全部",
  noChart: "不顯示",
  someInputs: "選擇要顯示的輸入欄位",
  someInputsHint: "若要更多欄位，請先展開表單中的該區。",
  tooLong: "內容太大，無法做成連結。請儲存後傳送檔案。",
  damaged: "無法開啟這個連結或檔案。它已損毀，或來自較新版的 callrisk。",
  results: "取得結果：",
  heading: ["欄位", "值"],
  print: "列印",
  report: (version, seed) =>
    `由 callrisk ${version} 計算${seed === undefined ? "" : `，亂數種子 ${seed}`}。`,
};
