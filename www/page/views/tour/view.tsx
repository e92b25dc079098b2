import type { Request } from "../../../generated/types.js";
import { useResult } from "../../engine/use-result.js";
import { FormContext, formFor } from "../../form/context.js";
import { PercentField } from "../../form/number-field.js";
import { useText } from "../../messages/use-text.js";
import { useKept } from "../../workspace/context.js";
import type { Navigation } from "../props.js";
import { lessons } from "./lessons.js";

export function TourView({ settings, change, open }: Navigation) {
  const t = useText().tour;
  const [edited, setEdited] = useKept<Record<number, Request>>("lessons", {});
  const number = Math.min(Math.max(settings.lesson ?? 1, 1), lessons.length);
  const [lesson, words] = [lessons[number - 1], t.lessons[number - 1]];
  const request = edited[number] ?? lesson?.request;
  const { refusal, isBusy } = useResult(request);
  if (!lesson || !words || !request) return null;
  const form = formFor(
    request,
    (edit) => setEdited((all) => ({ ...all, [number]: edit(request) })),
    refusal,
  );
  return (
    <article class="lesson stack" aria-busy={isBusy}>
      {!settings.isCompact && <p class="hint">{t.step(number, lessons.length)}</p>}
      <h2 class="lead" aria-live="polite">
        {words.title}
      </h2>
      <p class="standfirst">{words.idea}</p>
      <FormContext.Provider value={form}>
        <div class="inputs group">
          <PercentField
            key={number}
            path={lesson.path}
            label={words.control}
            hint={words.hint}
            slider={lesson.slider}
          />
        </div>
      </FormContext.Provider>
      <lesson.Picture key={number} request={request} />
      <div class="buttons">
        {!settings.isCompact && number > 1 && (
          <button type="button" onClick={() => change({ lesson: number - 1 })}>
            {t.back}
          </button>
        )}
        {!settings.isCompact && number < lessons.length && (
          <button type="button" class="primary" onClick={() => change({ lesson: number + 1 })}>
            {t.next}
          </button>
        )}
        <button type="button" onClick={() => open(request)}>
          {t.open}
        </button>
      </div>
    </article>
  );
}
