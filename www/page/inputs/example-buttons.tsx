import { useText } from "../messages/use-text.js";
import { type ExampleMarket, type ExampleName, exampleMarkets } from "./examples.js";

export function ExampleButtons({ onPick }: { onPick: (example: ExampleMarket) => void }) {
  const t = useText().data;
  return (
    <div class="buttons">
      <span class="hint">{t.orExample}</span>
      {Object.entries(exampleMarkets).map(([name, example]) => (
        <button key={name} type="button" onClick={() => onPick(example)}>
          {t.examples[name as ExampleName]}
        </button>
      ))}
    </div>
  );
}
