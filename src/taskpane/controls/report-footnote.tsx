import type { ReactElement } from "react";
import type { Spill } from "../../cells/cell";
import { capitalised, level } from "../format";
import { previewCaption } from "../preview";
import { recorded } from "../report";
import { useLayout } from "../styles";
import { Notice } from "./notice";

/** How a previewed report was made, and its notes. */
export function ReportFootnote({ report }: { report: Spill }): ReactElement {
  const [measure, paths, notes] = (["measure", "paths", "notes"] as const).map((label) =>
    recorded(report, label),
  );
  return (
    <>
      <p className={useLayout().hint}>
        {measure && `${measure} at ${level(Number(recorded(report, "level")))}. `}
        {paths
          ? `${previewCaption(Number(paths))} The sheet’s figures may differ slightly.`
          : `${capitalised(String(recorded(report, "method")))}.`}
      </p>
      {notes && <Notice intent="warning">Note: {notes}.</Notice>}
    </>
  );
}
