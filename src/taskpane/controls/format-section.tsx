import { Button } from "@fluentui/react-components";
import type { ReactElement } from "react";
import { usePane } from "../pane-context";
import { formatReport } from "../sheet/format-report";
import { placeName } from "../sheet/reading";
import { callerOf } from "../use-live";
import { Section } from "./section";
import { useActions } from "./use-action";

export function FormatSection(): ReactElement {
  const [{ workbook, engine }, actions] = [usePane(), useActions()];
  const format = actions.on(
    async () => `Formatted ${placeName(await formatReport(workbook, callerOf(engine)))}.`,
  );
  return (
    <Section
      title="Number formats"
      hint="Select a cell of any Conglo result, to show its amounts, ratios and probabilities as such. No value changes."
    >
      <div>
        <Button onClick={format}>Format this report</Button>
      </div>
      {actions.notice}
    </Section>
  );
}
