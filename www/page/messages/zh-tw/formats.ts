import { formatsFor } from "../format.js";

export const f = formatsFor("zh-TW");
