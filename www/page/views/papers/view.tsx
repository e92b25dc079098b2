import type { Request } from "../../../generated/types.js";
import { runJob } from "../../engine/job.js";
import { useRows } from "../../engine/use-rows.js";
import { valueAt } from "../../form/path.js";
import { useText } from "../../messages/use-text.js";
import { Trouble } from "../../parts/notices.js";
import { Table } from "../../parts/table.js";
import type { Navigation } from "../props.js";
import { cases } from "./cases.js";

type CaseName = keyof typeof cases;

async function* compare(name: CaseName, signal: AbortSignal) {
  const results = new Map<Request, unknown>();
  const find = async (request: Request, path = "") => {
    if (!results.has(request)) results.set(request, await runJob(request, signal));
    return valueAt(results.get(request), path) as number | undefined;
  };
  for (const { request, field, errorField, published } of cases[name].comparisons)
    yield {
      ours: await find(request, field),
      error: await find(request, errorField),
      theirs: typeof published === "number" ? published : await find(published, field),
    };
}

function Paper({ name, open }: { name: CaseName } & Pick<Navigation, "open">) {
  const { papers: t, f } = useText();
  const [{ request, comparisons }, words] = [cases[name], t.cases[name]];
  const outcome = useRows(name, compare);
  const rows = comparisons.map(({ label, published }, place) => {
    const { ours, error = 0, theirs = published } = outcome.rows[place] ?? {};
    const write = (value: unknown) =>
      typeof value !== "number" ? "…" : label === "issuer" ? f.percent(value) : f.number(value, 3);
    const hasError = error >= (label === "issuer" ? 5e-5 : 5e-4);
    return [
      t.figures[label],
      write(theirs),
      <span key={label} data-result={`${name}.${label}`} data-value={ours}>
        {write(ours)}
        {hasError && ` ± ${write(error)}`}
      </span>,
    ];
  });
  return (
    <section class="block stack" aria-busy={outcome.isBusy}>
      <h2>{words.title}</h2>
      <p>{words.what}</p>
      <Trouble outcome={outcome} />
      <Table
        label={words.title}
        heading={[t.figure, name === "stochasticHjm" ? t.closedForm : t.published, t.ours]}
        rows={rows}
      />
      <p class="hint">{words.why}</p>
      <div class="buttons">
        <button
          type="button"
          aria-label={t.openCase(words.title)}
          onClick={() => open(request, (text) => [text.papers.cases[name].where])}
        >
          {t.open}
        </button>
      </div>
    </section>
  );
}

/** The gallery of the papers that callrisk implements. */
export function PapersView({ open }: Navigation) {
  return (
    <div class="lesson stack">
      <p class="standfirst">{useText().papers.intro}</p>
      {(Object.keys(cases) as CaseName[]).map((name) => (
        <Paper key={name} name={name} open={open} />
      ))}
    </div>
  );
}
