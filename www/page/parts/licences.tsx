import notices from "../../generated/notices.txt?raw";
import { useText } from "../messages/use-text.js";
import { DialogButton } from "./dialog.js";

/** Within a paragraph. The texts are wrapped for 80 columns, which a phone does not have. */
const LINE_BREAKS = /(?<=\S)\n(?=\S)/g;

/** The notices are inside the page, so that they travel with every copy of it. */
export function Licences() {
  const { licences } = useText().app;
  return (
    <DialogButton label={licences} title={licences}>
      {() => (
        // biome-ignore lint/a11y/noNoninteractiveTabindex: a keyboard must be able to scroll it.
        <pre class="licences" lang="en" tabIndex={0}>
          {notices.replace(LINE_BREAKS, " ")}
        </pre>
      )}
    </DialogButton>
  );
}
