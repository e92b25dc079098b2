import { createContext } from "preact";
import { useContext } from "preact/hooks";
import type { Refusal } from "../../generated/types.js";
import { valueAt, withValue } from "./path.js";

export type Update<R> = (change: (request: R) => R) => void;

/** The request that the fields edit, and the engine's objection to it. */
export interface Form {
  request: unknown;
  refusal?: Refusal;
  get<T>(path: string): T;
  set(path: string, value: unknown): void;
  /** A field says that it shows the refusal, under this label. */
  claim?: (label: string | undefined) => void;
}

export function formFor<R>(request: R, update: Update<R>, refusal?: Refusal): Form {
  return {
    request,
    refusal,
    get: <T>(path: string) => valueAt(request, path) as T,
    set: (path, value) => update((current) => withValue(current, path, value)),
  };
}

export const FormContext = createContext<Form>(formFor({}, () => {}));

export function useForm(): Form {
  return useContext(FormContext);
}
