import { Button } from "@fluentui/react-components";
import { type ReactElement, useState } from "react";
import { grouped } from "../../cells/text";
import { LiveError, LiveResult } from "../controls/live-result";
import { PairFields } from "../controls/pair-fields";
import { Section } from "../controls/section";
import { Invitation, SourceBar } from "../controls/source-view";
import { type Action, useActions } from "../controls/use-action";
import type { Pair } from "../copula/model";
import { usePane } from "../pane-context";
import { placeName, readSelection } from "../sheet/reading";
import { useLayout } from "../styles";
import { useLive } from "../use-live";
import { useSheetRead } from "../use-sheet-read";
import type { SheetArea } from "../workbook";
import { ChiPlot, MeanExcess, Ranks } from "./diagnostics";
import { Fit, RankedCopulas } from "./fits";
import { previewRanking, readSample, type Sample, sampleIn } from "./model";
import { insertFit, insertRanking, writeSampleData } from "./on-sheet";
import { ReadingSummary, TotalWarning } from "./reading-summary";

interface AnalysisProps {
  readonly sample: Sample;
  readonly select: Action;
}

function Analysis({ sample, select }: AnalysisProps): ReactElement {
  const [layout, pane, actions] = [useLayout(), usePane(), useActions()];
  const { place, names, rows, values } = sample;
  const [pair, setPair] = useState<Pair>([0, 1]);
  const [picked, setPicked] = useState<string>();
  const ranking = useLive((call) => previewRanking(call, sample, false), null, sample);
  // The bootstrap would keep the workers from the charts and the sheet, so it waits to be asked for.
  const [testing, setTesting] = useState(false);
  const tested = useLive(
    async (call) => (testing ? previewRanking(call, sample, true) : undefined),
    testing,
    sample,
  );
  const latest = tested.busy ? ranking.value : (tested.value ?? ranking.value);
  const family = picked ?? ranking.value?.candidates[0]?.family;

  const insert: Action = async () => {
    if (!family) throw new Error("There is no fitted copula to insert yet.");
    const block = await insertFit(pane, sample, family);
    return block && `Inserted the ${family} copula in ${placeName(block)}.`;
  };
  const insertTable = actions.on(async () => {
    const table = latest && (await insertRanking(pane, place, latest));
    return table && `Inserted in ${placeName(table)}.`;
  });
  return (
    <>
      <SourceBar insert={insert} select={select} />
      <div className={layout.columns}>
        <div className={layout.stack}>
          <Section
            title="Data"
            hint={`${grouped(rows.length)} rows of ${names.length} columns, from ${placeName(place)}`}
          >
            <TotalWarning values={values} />
            <ReadingSummary values={values} />
            <PairFields names={names} pair={pair} onChange={setPair} />
            <Ranks sample={sample} pair={pair} />
          </Section>
          <Section
            title="Copulas, best first"
            hint={`Fitted to ${names.length === 2 ? "both" : `all ${names.length}`} columns. Choose one to insert.`}
            action={
              <Button size="small" disabled={!ranking.value} onClick={insertTable}>
                Insert table
              </Button>
            }
          >
            {actions.notice}
            <LiveResult live={ranking}>
              {(untested) => (
                <RankedCopulas
                  ranking={latest ?? untested}
                  chosen={family}
                  testing={testing && tested.busy}
                  onChoose={setPicked}
                />
              )}
            </LiveResult>
            <LiveError live={tested} />
            {ranking.value && !testing && (
              <div>
                <Button size="small" onClick={() => setTesting(true)}>
                  Test the fits
                </Button>
              </div>
            )}
          </Section>
        </div>
        <div className={layout.stack}>
          {family && <Fit sample={sample} family={family} pair={pair} />}
          <ChiPlot sample={sample} pair={pair} />
          <MeanExcess sample={sample} />
        </div>
      </div>
    </>
  );
}

interface DataViewProps {
  readonly source: SheetArea | undefined;
  onSource(source: SheetArea): void;
}

export function DataView({ source, onSource }: DataViewProps): ReactElement {
  const pane = usePane();
  const read = useSheetRead(async () => source && readSample(pane.workbook, source), source);
  const show = (place: SheetArea): undefined => {
    onSource(place);
    read.retry();
  };
  const select: Action = async () => {
    const { values, ...place } = await readSelection(pane.workbook, "two or more columns of data");
    // A selection that will not do leaves the data in view as they are.
    return show(sampleIn(place, values).place);
  };
  const sample = read.value;
  if (sample) {
    const key = JSON.stringify([sample.place, sample.names]);
    return <Analysis key={key} sample={sample} select={select} />;
  }
  return (
    <>
      <SourceBar select={select} />
      <Invitation
        title="Fit dependence to data"
        live={read}
        sample={async () => show(await writeSampleData(pane))}
      >
        Select two or more columns of losses, or one cell in such a table. You will see how they
        move together, above all in the tails, and which copula fits best.
      </Invitation>
    </>
  );
}
