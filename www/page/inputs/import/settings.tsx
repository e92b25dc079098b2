// What holds for a whole table: the answers to its questions, and the terms that it leaves out.
import type { Imported, ImportOptions, Refusal, WarningCode } from "../../../generated/types.js";
import { Choice } from "../../form/fields.js";
import { useText } from "../../messages/use-text.js";
import { DAY_COUNTS } from "../choices.js";

/** The choices of each question that has been answered, by its option. */
export type Asked = Record<string, string[]>;

type Setting = keyof ReturnType<typeof useText>["columns"]["settings"];

/** The guesses that an option can overrule. */
const GUESSES: Partial<Record<WarningCode, Partial<Record<Setting, (string | number)[]>>>> = {
  assumedCouponTerms: { couponsPerYear: [1, 2, 4, 12, 0], dayCount: DAY_COUNTS },
  assumedCallFrequency: {
    callFrequency: ["couponDates", "daily", "monthly", "quarterly", "semiannual", "annual", "once"],
  },
  assumedDateOrder: { dateOrder: ["monthFirst", "dayFirst"] },
  assumedDecimalMark: { decimalMark: ["point", "comma"] },
  assumedEncoding: { encoding: ["windows1252", "big5"] },
};

/** The choices of these are the file's own words. */
const isFromFile = (option: string) => ["column", "series", "sheet"].includes(option);

function useChoiceName() {
  const labels: Record<string, string> = useText().data.choices;
  return (option: string, choice: string | number) =>
    (isFromFile(option) ? undefined : labels[choice]) ?? String(choice);
}

/** The choices that would settle an ambiguous file. */
export function Question({
  field,
  choices = [],
  answer,
}: Pick<Refusal, "field" | "choices"> & {
  answer: (option: string, choices: string[], choice: string) => void;
}) {
  const name = useChoiceName();
  const option = field.replace("options.", "");
  if (choices.length === 0) return null;
  return (
    <div class="buttons">
      {choices.map((choice) => (
        <button key={choice} type="button" onClick={() => answer(option, choices, choice)}>
          {name(option, choice)}
        </button>
      ))}
    </div>
  );
}

interface SettingsProps {
  data?: Imported;
  asked: Asked;
  options: ImportOptions;
  reread: (options: ImportOptions) => void;
}

export function Settings({ data, asked, options, reread }: SettingsProps) {
  const t = useText().columns;
  const name = useChoiceName();
  const given: Record<string, unknown> = { sheet: data?.sheet, ...options };
  const guesses = Object.entries(GUESSES).flatMap(([code, settings]) => {
    const isMade = data?.warnings.some((warning) => warning.code === code);
    const isOverruled = Object.keys(settings).some((option) => given[option] !== undefined);
    return isMade || isOverruled ? Object.entries(settings) : [];
  });
  const offered: Record<string, (string | number)[]> = {
    ...(data?.sheets && data.sheets.length > 1 && { sheet: data.sheets }),
    ...Object.fromEntries(guesses.map(([option, choices]) => [option, ["", ...choices]])),
    ...asked,
  };
  // A table of quotes has its own field for the convention.
  const shown = Object.entries(offered).filter(([option]) => option in t.settings);
  if (shown.length === 0) return null;
  return (
    <div class="fields">
      {shown.map(([option, choices]) => (
        <Choice
          half
          key={option}
          path={`options.${option}`}
          label={t.settings[option as Setting]}
          choices={choices}
          name={(choice) =>
            choice === "" ? t.assumed : choice === 0 ? t.atMaturity : name(option, choice)
          }
          value={(given[option] as string | number | undefined) ?? ""}
          onChange={(choice) => reread({ [option]: choice === "" ? undefined : choice })}
        />
      ))}
    </div>
  );
}
