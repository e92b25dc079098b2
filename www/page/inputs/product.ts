// The kinds of bond and note, and what their terms say of them.
import type { RequestFor } from "../../api/tasks.js";
import type { CouponBlock, Index, Product } from "../../generated/types.js";

type OfKind<Kind extends Product["kind"]> = Extract<Product, { kind: Kind }>;

/** The bond whose coupons are given block by block. */
export type GeneralBond = OfKind<"bond">;

export type Bond = OfKind<"zeroCoupon" | "fixedRate" | "bond">;

export type Note = OfKind<"rangeAccrual" | "targetRedemption" | "snowball">;

export type Security = Bond | Note;

export type SecurityRequest = RequestFor<"price"> & { product: Security };

export type IndexedBlock = Exclude<CouponBlock, { kind: "fixed" }>;

export function isNote(product: Product): product is Note {
  return ["rangeAccrual", "targetRedemption", "snowball"].includes(product.kind);
}

export function isPerpetual(product: Product): boolean {
  return product.kind === "bond" && product.perpetual === true;
}

export function isIndexed(block: CouponBlock): block is IndexedBlock {
  return block.kind !== "fixed";
}

/** A saved request may lack any field, and must open so that the engine can say which. */
export function blocksOf(product: Product): CouponBlock[] {
  return product.kind === "bond" ? (product.coupons ?? []) : [];
}

export function floats(product: Product): boolean {
  return isNote(product) || blocksOf(product).some(isIndexed);
}

export function readsOvernight(index: Index | undefined): boolean {
  return index?.kind === "spread"
    ? readsOvernight(index.long) || readsOvernight(index.short)
    : index?.kind === "overnight";
}
