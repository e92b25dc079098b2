import type { ErrorCode, Refusal } from "../generated/types.js";

/** A refused request: what was wrong, where, and what would be accepted. */
export class CallriskError extends Error implements Refusal {
  override readonly name = "CallriskError";
  /** The kind of fault. It keeps its meaning in every release. */
  declare readonly code: ErrorCode;
  /** The path of the refused field, such as `market.curve.rate`. */
  declare readonly field: string;
  /** The refused value, or null if the field is missing. */
  declare readonly value: unknown;
  /** What would be accepted, in English. */
  declare readonly accepted: string;
  /** The lowest accepted number, date or length. */
  declare readonly min?: unknown;
  /** The highest accepted number, date or length. */
  declare readonly max?: unknown;

  /** The values of the field that would settle an ambiguity. */
  declare readonly choices?: string[];
  /** The row of a file, from 1. */
  declare readonly row?: number;
  /** The heading of a file's column, or its number from 1. */
  declare readonly column?: string;
  /** The headings of the file's table, by which `options.columns` can say what they are. */
  declare readonly headings?: string[];

  constructor({ message, ...details }: Refusal) {
    super(message);
    Object.assign(this, details);
  }
}
