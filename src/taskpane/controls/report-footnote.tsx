import type { ReactElement } from "react";
import type { ReportRecord } from "../../cells/report";
import { grouped } from "../../cells/text";
import type { TypedResult } from "../../cells/typed-result";
import { capitalised, level } from "../format";
import { PREVIEW_PATHS, previewCaption } from "../preview";
import { useLayout } from "../styles";
import { Notice } from "./notice";

function basisOf({ sampling, method }: ReportRecord): string {
  if (!sampling) return `${capitalised(method)}.`;
  if (sampling.paths !== PREVIEW_PATHS) return `On ${grouped(sampling.paths)} paths.`;
  return `${previewCaption(PREVIEW_PATHS)} With more paths the figures differ slightly.`;
}

/** How a report was made, and its notes. */
export function ReportFootnote({ report }: { report: TypedResult }): ReactElement {
  const [{ record }, notes] = [report.answer, report.text("notes")];
  return (
    <>
      <p className={useLayout().hint}>
        {record?.measure && `${record.measure.kind} at ${level(record.measure.level)}. `}
        {record && basisOf(record)}
      </p>
      {notes && <Notice intent="warning">Note: {notes}.</Notice>}
    </>
  );
}
