// Importing this defines <callrisk-calculator>.
import { render } from "preact";
import { App } from "./app.js";
import { readSettings } from "./share/settings.js";

class Calculator extends HTMLElement {
  static observedAttributes = ["view", "lesson", "theme", "lang", "compact", "request"];

  readonly #root = this.attachShadow({ mode: "open" });
  #opened: string | null = null;

  connectedCallback() {
    const request = this.getAttribute("request");
    // A change of theme or language must not undo what the user has typed since.
    const saved =
      request === null || request === this.#opened ? undefined : Promise.resolve(request);
    this.#opened = request;
    render(
      <>
        <style>{":host { display: block } .callrisk-reset { all: initial; display: block }"}</style>
        <div class="callrisk-reset">
          <App opening={{ settings: readSettings((name) => this.getAttribute(name)), saved }} />
        </div>
      </>,
      this.#root,
    );
  }

  attributeChangedCallback() {
    if (this.isConnected) this.connectedCallback();
  }

  disconnectedCallback() {
    this.#opened = null;
    render(null, this.#root);
  }
}

if (!customElements.get("callrisk-calculator"))
  customElements.define("callrisk-calculator", Calculator);
