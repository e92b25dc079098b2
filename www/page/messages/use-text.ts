import { createContext } from "preact";
import { useContext } from "preact/hooks";
import { english } from "./en/index.js";

/** Every text on the page. Another language is another object of this type. */
export type Catalogue = typeof english;

export const Language = createContext<Catalogue>(english);

export function useText(): Catalogue {
  return useContext(Language);
}
