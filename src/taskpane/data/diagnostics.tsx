import { type ReactElement, useState } from "react";
import { grouped } from "../../cells/text";
import { Chart, COLOURS, type Key } from "../charts/chart";
import { type Choice, ChoiceField } from "../controls/fields";
import { LiveResult } from "../controls/live-result";
import { Section } from "../controls/section";
import type { Pair } from "../copula/model";
import { coefficient } from "../format";
import { useLayout } from "../styles";
import { useLive } from "../use-live";
import { chiScatter, meanExcess, rankScatter } from "./charts";
import { previewChi, previewExcess, previewRanks, type Sample } from "./model";

const CHI_KEY: Key = [["95% of points, if independent", COLOURS.faint]];

interface PairProps {
  readonly sample: Sample;
  readonly pair: Pair;
}

export function Ranks({ sample, pair }: PairProps): ReactElement {
  const layout = useLayout();
  const live = useLive((call) => previewRanks(call, sample, pair), pair, sample);
  return (
    <LiveResult live={live}>
      {(ranks) => (
        <>
          <Chart
            title={`Ranks of ${ranks.names[1]} against ${ranks.names[0]}`}
            data={ranks}
            draw={rankScatter}
          />
          <p className={layout.hint}>
            Ranks, with joint large losses top right. Kendall’s tau is {coefficient(ranks.tau)}.
            {ranks.points.length < sample.rows.length &&
              ` ${grouped(ranks.points.length)} rows are drawn.`}
          </p>
        </>
      )}
    </LiveResult>
  );
}

export function ChiPlot({ sample, pair }: PairProps): ReactElement {
  const live = useLive((call) => previewChi(call, sample, pair), pair, sample);
  const names = pair.map((at) => sample.names[at]).join(" and ");
  return (
    <Section
      title="Chi-plot"
      hint={`${names}. Points outside the band show dependence; the tails are at both ends.`}
    >
      <LiveResult live={live}>
        {(table) => (
          <Chart title={`Chi-plot of ${names}`} data={table} draw={chiScatter} legend={CHI_KEY} />
        )}
      </LiveResult>
    </Section>
  );
}

export function MeanExcess({ sample }: { sample: Sample }): ReactElement {
  const [column, setColumn] = useState(0);
  const live = useLive((call) => previewExcess(call, sample, column), column, sample);
  const choices = sample.names.map((name, at): Choice => [String(at), name]);
  return (
    <Section
      title="Mean excess"
      hint="With a 95% band. A rising line is a heavy tail, and a GPD fits where it is straight."
    >
      <ChoiceField
        label="Column"
        value={String(column)}
        choices={choices}
        onChange={(now) => setColumn(Number(now))}
      />
      <LiveResult live={live}>
        {(table) => (
          <Chart
            title={`Mean excess of ${sample.names[column]} by threshold`}
            data={table}
            draw={meanExcess}
          />
        )}
      </LiveResult>
    </Section>
  );
}
