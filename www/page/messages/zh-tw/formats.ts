import { formatsFor } from "../format.js";

export const f = formatsFor("zh-TW", "基點");
