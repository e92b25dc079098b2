import { useRef } from "preact/hooks";
import { useResult } from "../../engine/use-result.js";
import { FormContext, formFor } from "../../form/context.js";
import { NumberField } from "../../form/number-field.js";
import { parseNumber, showNumber } from "../../form/numbers.js";
import { withValue } from "../../form/path.js";
import { useText } from "../../messages/use-text.js";
import { Warnings } from "../../parts/notices.js";
import { useKept } from "../../workspace/context.js";
import { LESSON_NAMES, type LessonName, STEPS } from "../names.js";
import type { Navigation } from "../props.js";
import { COUPONS, lessons } from "./lessons.js";

export function TourView({ settings, change, open }: Navigation) {
  const t = useText().tour;
  const [controls, setControls] = useKept<Partial<Record<LessonName, string>>>("controls", {});
  const top = useRef<HTMLElement>(null);
  const place = Math.max(0, LESSON_NAMES.indexOf(settings.lesson ?? "replay"));
  const name = LESSON_NAMES[place] ?? "replay";
  const [lesson, words] = [lessons[name], t.lessons[name]];
  const { path, notation = "percent", opens = (same) => same } = lesson;
  const { control, isCompact } = settings;
  const request =
    control === undefined
      ? lesson.request
      : withValue(lesson.request, path, parseNumber(control, notation));
  const { refusal, isBusy, last } = useResult(request);
  const form = {
    ...formFor(request, () => {}, refusal),
    set: (_: string, value: unknown) => change({ control: showNumber(value, notation) }),
  };
  const step = (by: number, label: string, isMain = false) => {
    const next = LESSON_NAMES[place + by];
    const go = (lesson: LessonName) => {
      setControls((all) => ({ ...all, [name]: control }));
      change({ lesson, control: controls[lesson] });
      // Next stays in view however far a step is scrolled, but the next one starts at its top.
      if ((top.current?.getBoundingClientRect().top ?? 0) < 0) top.current?.scrollIntoView();
    };
    return (
      next &&
      !isCompact && (
        <button type="button" class={isMain ? "primary" : undefined} onClick={() => go(next)}>
          {label}
        </button>
      )
    );
  };
  const leave = () =>
    name === "replay"
      ? change({ view: "replay", episode: "falling" })
      : name === "offer"
        ? change({ view: "offer" })
        : open(opens(request));
  return (
    <article ref={top} class="lesson tour stack" aria-busy={isBusy}>
      <div class="stack">
        {!isCompact && (
          <p class="hint">{place < STEPS.length ? t.step(place + 1, STEPS.length) : t.extra}</p>
        )}
        <h2 class="lead" aria-live="polite">
          {words.title}
        </h2>
        <p class="standfirst">{words.idea(COUPONS.callable, COUPONS.straight)}</p>
        <FormContext.Provider value={form}>
          <div class="inputs group">
            <NumberField
              key={name}
              {...{ path, notation }}
              label={words.control}
              hint={words.hint}
              slider={lesson.slider}
            />
          </div>
        </FormContext.Provider>
      </div>
      <div class="picture stack">
        <Warnings warnings={isBusy ? [] : last?.result.warnings} />
        {!refusal && <lesson.Picture key={name} request={request} />}
      </div>
      <p class="takeaway">{words.takeaway}</p>
      <div class="buttons way-on">
        {step(-1, t.back)}
        {name !== "offer" && step(1, t.next, true)}
        <button type="button" class={name === "offer" ? "primary" : undefined} onClick={leave}>
          {name === "replay" ? t.otherYears : name === "offer" ? t.ownOffer : t.open}
        </button>
        {name === "offer" && step(1, t.oneMore)}
      </div>
    </article>
  );
}
