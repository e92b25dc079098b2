import type { ErrorCode, WarningCode } from "../../generated/types.js";

/** A refusal's parts, each written as its field shows values. */
export interface RefusalParts {
  field: string;
  value: string;
  min: string;
  max: string;
  /** Whether the field takes whole numbers only. */
  whole: boolean;
}

export type RefusalTexts = Record<ErrorCode, (parts: RefusalParts) => string>;

export type WarningTexts = Record<WarningCode, string>;
