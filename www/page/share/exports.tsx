import { version } from "../../../package.json";
import { valueAt } from "../form/path.js";
import { useText } from "../messages/use-text.js";
import { type Cell, download, downloadCsv } from "../parts/download.js";

/** Each value, after its path. */
function flattened(value: unknown, path = ""): Cell[][] {
  if (typeof value !== "object" || value === null) return [[path, value as Cell]];
  return Object.entries(value).flatMap(([key, each]) =>
    flattened(each, path ? `${path}.${key}` : key),
  );
}

/** Ways to take a result away, and the version and seed for a printed one. */
export function Exports({ input, result }: { input: unknown; result: unknown }) {
  const t = useText().share;
  const report = { callrisk: version, request: input, result };
  const seed = valueAt(result, "simulation.seed") ?? valueAt(input, "seed");
  return (
    <>
      <div class="block buttons">
        <span class="hint">{t.results}</span>
        <button
          type="button"
          onClick={() => downloadCsv("callrisk-result", [t.heading, ...flattened(report)])}
        >
          CSV
        </button>
        <button
          type="button"
          onClick={() =>
            download("callrisk-result.json", "application/json", JSON.stringify(report, null, 2))
          }
        >
          JSON
        </button>
        <button type="button" onClick={() => print()}>
          {t.print}
        </button>
      </div>
      <p class="printed hint">{t.report(version, typeof seed === "number" ? seed : undefined)}</p>
    </>
  );
}
