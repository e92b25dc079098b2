import type { ErrorCode, WarningCode } from "../../generated/types.js";

/** A refusal's parts, each written as its field shows values. */
export interface RefusalParts {
  field: string;
  value: string;
  min: string;
  max: string;
  /** Whether the field takes whole numbers only. */
  whole: boolean;
  /** Whether it is about a cell of a file, and not a field. */
  inFile: boolean;
}

/** Figures, each with its name and one line on what it means. */
export type Explained = Record<string, [label: string, meaning: string]>;

export type RefusalTexts = Record<ErrorCode, (parts: RefusalParts) => string>;

export type WarningTexts = Record<
  WarningCode,
  string | ((subject: string, field: string) => string)
>;
