import type { ReactElement } from "react";
import type { TypedResult } from "../../cells/typed-result";
import { DataTable } from "../controls/data-table";
import { columnLabels, shown } from "../typed-report";

/** `columns` gives the report's row for each heading. */
export function ByEntity({
  report,
  columns,
}: {
  report: TypedResult;
  columns: Readonly<Record<string, string>>;
}): ReactElement {
  return (
    <DataTable
      label="Capital by entity"
      header={["Entity", ...Object.keys(columns)]}
      rows={columnLabels(report).map((name) => [
        name,
        ...Object.values(columns).map((row) => shown(report, `${row}: ${name}`)),
      ])}
    />
  );
}
