// The workspace's history of rates, which the replay and a bond's past values share.
import type { DatedCurve } from "../../generated/types.js";
import { monthsBetween } from "../form/dates.js";
import { useText } from "../messages/use-text.js";
import { Confirm, DialogButton } from "../parts/dialog.js";
import { useKept } from "../workspace/context.js";
import { Importer } from "./import/importer.js";

const ARCHIVE = "home.treasury.gov/interest-rates-data-csv-archive";

export interface History {
  /** Tells one history from another, which their contents cannot do cheaply. */
  id: number;
  /** The last of each month, oldest first. */
  curves: DatedCurve[];
}

export const useHistory = () => useKept<History | undefined>("history", undefined);

export function TakeHistory({ rows, onDone }: { rows: DatedCurve[]; onDone: () => void }) {
  const [, setHistory] = useHistory();
  const take = () => {
    const curves = rows.filter(
      ({ date }, index) => rows[index + 1]?.date.slice(0, 7) !== date.slice(0, 7),
    );
    setHistory(() => ({ id: Math.random(), curves }));
    onDone();
  };
  return <Confirm label={useText().replay.take} onClick={take} />;
}

export function LoadHistory({ onLoad }: { onLoad?: () => void }) {
  const t = useText().replay;
  return (
    <div class="buttons">
      <DialogButton label={t.load} title={t.loadTitle}>
        {(close) => (
          <Importer hint={t.hint} accepts={["parCurves"]}>
            {({ rows }) => (
              <TakeHistory
                rows={rows}
                onDone={() => {
                  close();
                  onLoad?.();
                }}
              />
            )}
          </Importer>
        )}
      </DialogButton>
      <p class="hint">
        {t.download}{" "}
        <a href={`https://${ARCHIVE}`} target="_blank" rel="noreferrer">
          {ARCHIVE}
        </a>
      </p>
    </div>
  );
}

/** Says where a history first skips months. */
export function GapNotice({ curves }: History) {
  const t = useText().replay;
  const place = curves.findIndex(
    ({ date }, index) => monthsBetween(date, curves[index + 1]?.date ?? date) > 1,
  );
  const [before, after] = [curves[place], curves[place + 1]];
  return before && after ? <p class="notice">{t.gap(before.date, after.date)}</p> : null;
}
