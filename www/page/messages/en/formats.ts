import { formatsFor } from "../format.js";

export const f = formatsFor("en-GB", "bp");
