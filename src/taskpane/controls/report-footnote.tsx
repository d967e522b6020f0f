import type { ReactElement } from "react";
import type { Spill } from "../../cells/cell";
import { grouped } from "../../cells/text";
import { capitalised, level } from "../format";
import { PREVIEW_PATHS, previewCaption } from "../preview";
import { recorded } from "../report";
import { useLayout } from "../styles";
import { Notice } from "./notice";

function basisOf(report: Spill): string {
  const paths = Number(recorded(report, "paths"));
  if (!paths) return `${capitalised(String(recorded(report, "method")))}.`;
  if (paths !== PREVIEW_PATHS) return `On ${grouped(paths)} paths, as on the sheet.`;
  return `${previewCaption(paths)} The sheet’s figures may differ slightly.`;
}

/** How a previewed report was made, and its notes. */
export function ReportFootnote({ report }: { report: Spill }): ReactElement {
  const [measure, notes] = (["measure", "notes"] as const).map((label) => recorded(report, label));
  return (
    <>
      <p className={useLayout().hint}>
        {measure && `${measure} at ${level(Number(recorded(report, "level")))}. `}
        {basisOf(report)}
      </p>
      {notes && <Notice intent="warning">Note: {notes}.</Notice>}
    </>
  );
}
