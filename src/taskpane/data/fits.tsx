import { makeStyles, Spinner, tokens } from "@fluentui/react-components";
import { type ReactElement, useId } from "react";
import { parameterLabel } from "../../cells/models/copulas/copula";
import { Chart, COLOURS, type Key } from "../charts/chart";
import { DataTable } from "../controls/data-table";
import { Figures } from "../controls/figures";
import { LiveResult } from "../controls/live-result";
import { Notice } from "../controls/notice";
import { Section } from "../controls/section";
import { familyName, type Pair, specOf } from "../copula/model";
import { capitalised, coefficient, oneDecimal, percent } from "../format";
import { useLayout } from "../styles";
import { rowLabels } from "../typed-report";
import { useLive } from "../use-live";
import { tailCurves } from "./charts";
import { type FitPreview, previewFit, type Ranking, type Sample } from "./model";

const useStyles = makeStyles({
  choice: {
    display: "flex",
    alignItems: "center",
    gap: "6px",
    cursor: "pointer",
    "& input": { flex: "none", margin: 0, accentColor: tokens.colorCompoundBrandBackground },
  },
});

interface RankedCopulasProps {
  readonly ranking: Ranking;
  readonly chosen: string | undefined;
  /** Whether the tests of fit are still running. */
  readonly testing: boolean;
  onChoose(family: string): void;
}

export function RankedCopulas({
  ranking,
  chosen,
  testing,
  onChoose,
}: RankedCopulasProps): ReactElement {
  const [styles, layout, group] = [useStyles(), useLayout(), useId()];
  const hasTests = ranking.candidates.some(({ pValue }) => pValue >= 0);
  const rows = ranking.candidates.map(({ family, behind, upper, pValue }) => [
    <label key={family} className={styles.choice}>
      <input
        type="radio"
        name={group}
        checked={family === chosen}
        onChange={() => onChoose(family)}
      />
      {familyName(family)}
    </label>,
    oneDecimal(behind),
    coefficient(upper),
    ...(hasTests ? [percent(pValue)] : []),
  ]);
  return (
    <>
      <DataTable
        label="Copulas, best first"
        header={["Family", "ΔAIC", "Upper tail", ...(hasTests ? ["p-value"] : [])]}
        rows={rows}
      />
      <p className={layout.hint}>
        A ΔAIC under 2 is about as good as the best.
        {hasTests && " A p-value under 5% rejects the family."}
      </p>
      {testing && <Spinner size="extra-tiny" label="Testing by bootstrap…" aria-busy />}
      {ranking.notes && <p className={layout.hint}>Note: {ranking.notes}.</p>}
    </>
  );
}

function figuresOf({ block, report }: FitPreview): Record<string, string> {
  const { family, parameter, df } = specOf(block);
  const tail = (row: string): number =>
    rowLabels(report).includes(row) && report.find(row) ? report.value(row) : NaN;
  const all = {
    [capitalised(parameterLabel(family))]: typeof parameter === "number" ? parameter : NaN,
    df: df ?? NaN,
    "Lower tail": tail("lower"),
    "Upper tail": tail("upper"),
  };
  return Object.fromEntries(
    Object.entries(all).flatMap(([label, value]) =>
      Number.isNaN(value) ? [] : [[label, label === "df" ? oneDecimal(value) : coefficient(value)]],
    ),
  );
}

interface FitProps {
  readonly sample: Sample;
  readonly family: string;
  readonly pair: Pair;
}

export function Fit({ sample, family, pair }: FitProps): ReactElement {
  const live = useLive((call) => previewFit(call, sample, family, pair), [family, pair], sample);
  const names = pair.map((at) => sample.names[at]).join(" and ");
  return (
    <Section
      title="Tails against the fit"
      hint={`How often ${names} are both beyond a level, given that one is.`}
    >
      <LiveResult live={live}>
        {(fit) => {
          const notes = fit.report.text("notes");
          const legend: Key = [
            ["Data", COLOURS.main],
            [familyName(fit.family), COLOURS.second],
            ["If independent", COLOURS.quiet],
          ];
          return (
            <>
              <Chart
                title={`Tail concentration of the data and of the ${fit.family} copula`}
                data={fit}
                draw={tailCurves}
                legend={legend}
              />
              <Figures figures={figuresOf(fit)} />
              {notes && <Notice intent="warning">Note: {notes}.</Notice>}
            </>
          );
        }}
      </LiveResult>
    </Section>
  );
}
