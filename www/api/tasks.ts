import type { PriceResult, Request } from "../generated/types.js";

interface Results {
  price: PriceResult;
}

export type Task = Request["task"];

/** The request of one task. */
export type RequestFor<T extends Task> = Extract<Request, { task: T }>;

/** The result of one task. */
export type ResultFor<T extends Task> = Results[T];

/** A request without the fields that a helper fills in. */
export type InputFor<T extends Task> = Omit<RequestFor<T>, "version" | "task">;
