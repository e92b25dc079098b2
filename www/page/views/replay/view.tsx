import { useResult } from "../../engine/use-result.js";
import { LoadHistory, useHistory } from "../../inputs/history.js";
import { useText } from "../../messages/use-text.js";
import { Trouble } from "../../parts/notices.js";
import { Waiting } from "../../parts/progress.js";
import { EPISODE_NAMES, type EpisodeName } from "../names.js";
import type { Navigation } from "../props.js";
import { episodes } from "./episodes.js";
import { Scrubber } from "./scrubber.js";
import { Story } from "./story.js";

function Episode({ name, only }: { name: EpisodeName; only?: string }) {
  const t = useText().replay;
  const outcome = useResult(episodes[name]);
  const { last } = outcome;
  return (
    <div class="stack" aria-busy={outcome.isBusy}>
      <Trouble outcome={outcome} />
      <p class="takeaway">{t.episodes[name].takeaway}</p>
      {last ? <Story replay={last.result} years={last.input.years} only={only} /> : <Waiting />}
      <p class="hint">{t.simplified}</p>
    </div>
  );
}

export function ReplayView({ settings, change }: Navigation) {
  const t = useText().replay;
  const [history] = useHistory();
  const episode = settings.episode ?? (history ? undefined : "falling");
  const show = (episode?: EpisodeName) => change({ episode });
  const choice = (name: EpisodeName | undefined, label: string) => (
    <button key={name} type="button" aria-pressed={name === episode} onClick={() => show(name)}>
      {label}
    </button>
  );
  return (
    <div class="lesson stack">
      {!settings.isCompact && <p class="standfirst">{t.intro}</p>}
      <fieldset class="buttons presets" aria-label={t.episode}>
        {EPISODE_NAMES.map((name) => choice(name, t.episodes[name].name))}
        {history && choice(undefined, t.loaded)}
      </fieldset>
      {episode ? (
        <Episode
          key={episode}
          name={episode}
          only={settings.isCompact ? (settings.chart ?? "income") : undefined}
        />
      ) : (
        history && <Scrubber key={history.id} history={history} />
      )}
      {!settings.isCompact && (
        <>
          <div class="buttons">
            <button
              type="button"
              class="primary"
              onClick={() => change({ view: "tour", lesson: "replay", control: undefined })}
            >
              {t.toTour}
            </button>
          </div>
          <LoadHistory onLoad={show} />
        </>
      )}
    </div>
  );
}
