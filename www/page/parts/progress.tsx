import type { JobOutcome } from "../engine/use-job.js";
import { paragraph } from "../messages/format.js";
import { useText } from "../messages/use-text.js";

export function Progress({ job }: { job: JobOutcome<unknown, unknown> }) {
  const t = useText().app;
  if (job.isCancelled) {
    return (
      <p class="notice" role="status">
        {paragraph(t.cancelled, job.last && t.stale)}{" "}
        <button type="button" onClick={job.retry}>
          {t.retry}
        </button>
      </p>
    );
  }
  return (
    <div class="progress" hidden={!job.isBusy}>
      <progress aria-label={t.computing} value={job.share} />
      <button type="button" onClick={job.cancel}>
        {t.cancel}
      </button>
    </div>
  );
}

/** Holds the place of a chart or a table that is on its way. */
export function Waiting() {
  return <p class="waiting hint">{useText().app.computing}</p>;
}
