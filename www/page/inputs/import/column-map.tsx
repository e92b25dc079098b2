import { useEffect, useState } from "preact/hooks";
import type {
  ColumnChoice,
  ColumnReading,
  ColumnRole,
  ColumnUnit,
} from "../../../generated/types.js";
import { useText } from "../../messages/use-text.js";
import { Table } from "../../parts/table.js";

const MARKET_ROLES: ColumnRole[] = [
  "term",
  "termUnit",
  "series",
  "rate",
  "ask",
  "discountFactor",
  "strike",
  "volatility",
];

const SHARED_ROLES: ColumnRole[] = ["unused", "date", "tenor", "bid"];

/** Any other role is for one column only. */
const REPEATABLE: (ColumnRole | undefined)[] = [undefined, "unused", "rate", "volatility"];

type Chosen = Record<string, ColumnChoice>;

interface ColumnMapProps {
  /** Only their headings are known, where the table was refused. */
  columns: (Pick<ColumnReading, "heading"> & Partial<ColumnReading>)[];
  chosen?: Chosen;
  isOfBonds: boolean;
  /** It then unfolds by itself. */
  isDoubtful: boolean;
  choose: (chosen: Chosen) => void;
}

/** What each column was taken for, and in what unit. Either can be changed. */
export function ColumnMap({ columns, chosen = {}, isOfBonds, isDoubtful, choose }: ColumnMapProps) {
  const { columns: t, data } = useText();
  const [isOpen, setOpen] = useState(false);
  useEffect(() => {
    if (isDoubtful) setOpen(true);
  }, [isDoubtful]);
  const offered = (Object.keys(t.roles) as ColumnRole[]).filter(
    (role) => SHARED_ROLES.includes(role) || MARKET_ROLES.includes(role) !== isOfBonds,
  );
  const set = (heading: string, choice: ColumnChoice) => {
    const others = Object.entries(chosen).filter(
      ([, { role }]) => REPEATABLE.includes(role) || role !== choice.role,
    );
    choose(Object.fromEntries([...others, [heading, choice]]));
  };
  const row = ({ heading, example, years, units, ...read }: ColumnMapProps["columns"][number]) => {
    const own = Object.hasOwn(chosen, heading) ? chosen[heading] : undefined;
    const [role, unit] = [own?.role ?? read.role, own?.unit ?? read.unit];
    const roles = role && !offered.includes(role) ? [role, ...offered] : offered;
    return [
      <>
        {years === undefined ? heading : `${heading} (${data.term(years)})`}
        <small class="example">{example}</small>
      </>,
      <select
        key="role"
        aria-label={t.roleOf(heading)}
        class={role === "unused" ? "muted" : undefined}
        value={role ?? ""}
        onChange={({ currentTarget }) => set(heading, { role: currentTarget.value as ColumnRole })}
      >
        {!role && <option value="">–</option>}
        {roles.map((each) => (
          <option key={each} value={each}>
            {t.roles[each]}
          </option>
        ))}
      </select>,
      unit && units && (
        <select
          key="unit"
          aria-label={t.unitOf(heading)}
          value={unit}
          onChange={({ currentTarget }) =>
            set(heading, { ...own, unit: currentTarget.value as ColumnUnit })
          }
        >
          {units.map((each) => (
            <option key={each} value={each}>
              {t.units[each]}
            </option>
          ))}
        </select>
      ),
    ];
  };
  const unused = columns.filter(({ role }) => role === "unused").map(({ heading }) => heading);
  return (
    <details
      class="column-map"
      open={isOpen}
      onToggle={({ currentTarget }) => setOpen(currentTarget.open)}
    >
      <summary>
        {columns[0]?.role ? t.summary(columns.length - unused.length, unused.length) : t.assign}
      </summary>
      {isOpen && (
        <Table label={t.title} heading={t.heading} rows={columns.map(row)} textColumns={3} />
      )}
    </details>
  );
}
