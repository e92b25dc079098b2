// Importing this defines <callrisk-calculator>.
import { render } from "preact";
import { App } from "./app.js";
import { OPTIONS, readSettings } from "./share/settings.js";
import type { Snapshot } from "./workspace/history.js";

class Calculator extends HTMLElement {
  static observedAttributes = [...OPTIONS, "request"];

  readonly #root = this.attachShadow({ mode: "open" });
  #opened: string | null = null;
  /** The user's work, which outlasts a move to another place in the page. */
  #snapshot?: Snapshot;
  #hasNewAttributes = true;

  readonly #keep = (snapshot: Snapshot) => {
    this.#snapshot = snapshot;
  };

  connectedCallback() {
    const request = this.getAttribute("request");
    // A change of theme or language must not undo what the user has typed since.
    const isOpen = request === this.#opened && (this.#snapshot || this.#root.firstChild);
    const saved = request === null || isOpen ? undefined : Promise.resolve(request);
    const settings =
      (!this.#hasNewAttributes && this.#snapshot?.settings) ||
      readSettings((name) => this.getAttribute(name));
    [this.#opened, this.#hasNewAttributes] = [request, false];
    const opening = { settings, saved, workspace: this.#snapshot?.workspace, isEmbedded: true };
    render(
      <>
        <style>{":host { display: block } .callrisk-reset { all: initial; display: block }"}</style>
        <div class="callrisk-reset">
          <App opening={opening} onChange={this.#keep} />
        </div>
      </>,
      this.#root,
    );
  }

  attributeChangedCallback() {
    this.#hasNewAttributes = true;
    if (this.isConnected) this.connectedCallback();
  }

  disconnectedCallback() {
    render(null, this.#root);
  }
}

if (!customElements.get("callrisk-calculator"))
  customElements.define("callrisk-calculator", Calculator);
