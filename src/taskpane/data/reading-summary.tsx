import { type ReactElement, useMemo } from "react";
import type { Rows } from "../../cells/cell";
import { isSetAside, needsTelling, type Reading, rowNotes } from "../../cells/data/reading";
import { type ColumnSummary, summarise } from "../../cells/data/summary";
import { survey } from "../../cells/data/survey";
import { counted } from "../../cells/text";
import { DataTable } from "../controls/data-table";
import { Disclosure } from "../controls/disclosure";
import { capitalised, plain } from "../format";
import { Notice } from "../controls/notice";
import { inputOf } from "../report";
import { useLayout } from "../styles";

interface ReadingSummaryProps {
  /** A range that the reader of data has accepted. */
  readonly values: Rows;
  /** True where the columns are added up, so that a total is left out. */
  readonly added?: boolean;
}

function captionOf(reading: Reading): string {
  const { columns, used, skipped, droppedCount } = reading;
  const aside = columns.filter(isSetAside).length;
  if (!needsTelling(reading)) return "Every row and column is used.";
  const parts = [
    `${counted(used, "row")} used`,
    droppedCount > 0 && `${counted(droppedCount, "row")} dropped for gaps`,
    skipped.length > 0 && `${counted(skipped.length, "row")} skipped`,
    aside > 0 && `${counted(aside, "column")} left out`,
  ];
  return `${parts.filter(Boolean).join(", ")}.`;
}

function Columns({ columns }: { readonly columns: readonly ColumnSummary[] }): ReactElement {
  const measured = columns.flatMap(({ label, statistics }) =>
    statistics ? [[label, ...statistics.map((value) => plain(value))]] : [],
  );
  return (
    <>
      <DataTable
        label="What each column is read as"
        header={["Column", "Read as", "Gaps"]}
        rows={columns.map(({ label, role, gaps }) => [label, role, role === "risk" ? gaps : ""])}
      />
      <DataTable
        label="The numbers that were read"
        header={["Column", "Mean", "SD", "Min", "Max"]}
        rows={measured}
      />
    </>
  );
}

/** What `DESCRIBE` shows. It starts open if anything was set aside. */
export function ReadingSummary({ values, added = false }: ReadingSummaryProps): ReactElement {
  const layout = useLayout();
  const { reading, columns } = useMemo(() => {
    const { name, cells } = inputOf("data", values);
    const found = survey(name, cells, { added, minColumns: added ? 1 : 2 }).reading;
    return { reading: found, columns: summarise(found) };
  }, [values, added]);
  const notes = [...rowNotes(reading), ...reading.remarks];
  return (
    <Disclosure
      title="How the data are read"
      caption={captionOf(reading)}
      startsOpen={needsTelling(reading)}
    >
      <Columns columns={columns} />
      {notes.length > 0 && (
        <div
          role="list"
          aria-label="Rows set aside, counted from the top of the range"
          className={layout.hint}
        >
          {notes.map((note) => (
            <div role="listitem" key={note}>
              {capitalised(note)}
            </div>
          ))}
        </div>
      )}
    </Disclosure>
  );
}

/** A fit keeps a total as a risk, and its tie to its parts then decides which copula wins. */
export function TotalWarning({ values }: { readonly values: Rows }): ReactElement | null {
  const totals = useMemo(() => {
    const { name, cells } = inputOf("data", values);
    const columns = summarise(survey(name, cells, { added: true, minColumns: 1 }).reading);
    return columns.flatMap(({ label, role }) => (role === "total" ? `“${label}”` : []));
  }, [values]);
  if (totals.length === 0) return null;
  return (
    <Notice intent="warning">
      A sum of other columns is fitted as a risk, which distorts the ranking of the copulas. Select
      the data without {totals.join(" and ")}.
    </Notice>
  );
}
