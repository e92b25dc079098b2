import { useState } from "preact/hooks";

/** A field's text. What was typed, such as "4,", stays as typed for as long as `read` gives the current value. */
export function useTypedText(value: unknown, read: (typed: string) => unknown, written: string) {
  const [typed, setTyped] = useState<string>();
  return { text: typed !== undefined && read(typed) === value ? typed : written, setTyped };
}
