import { useState } from "preact/hooks";
import { useText } from "./messages/use-text.js";
import styles from "./styles/index.css?inline";
import { exampleBond } from "./views/bond/example.js";
import { BondView } from "./views/bond/view.js";

export function App() {
  const t = useText();
  const [request, setRequest] = useState(exampleBond);
  return (
    <div class="callrisk">
      <style>{styles}</style>
      <header class="masthead">
        <h1>{t.app.name}</h1>
        <p class="tagline">{t.app.tagline}</p>
      </header>
      <main>
        <BondView request={request} update={setRequest} />
      </main>
      <footer>{t.app.disclaimer}</footer>
    </div>
  );
}
