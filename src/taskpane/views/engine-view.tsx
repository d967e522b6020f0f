import { Button, ProgressBar } from "@fluentui/react-components";
import { type ReactElement, useEffect, useState } from "react";
import { grouped } from "../../cells/text";
import type { EngineControls, EngineStatus } from "../../engine/runner";
import { VERSION } from "../../version";
import { Figures } from "../controls/figures";
import { Section } from "../controls/section";
import { usePane } from "../pane-context";
import { useLayout } from "../styles";

function useEngineStatus(engine: EngineControls): EngineStatus {
  const [status, setStatus] = useState(() => engine.status());
  useEffect(() => engine.subscribe(() => setStatus(engine.status())), [engine]);
  return status;
}

function megabytes(bytes: number): string {
  return `${(bytes / 2 ** 20).toFixed(1)} MB`;
}

export function EngineView(): ReactElement {
  const [layout, { engine, workbook }] = [useLayout(), usePane()];
  const status = useEngineStatus(engine);
  return (
    <div className={layout.columns}>
      <Section
        title="Calculations"
        action={
          <Button size="small" disabled={status.runs.length === 0} onClick={() => engine.cancel()}>
            Cancel all
          </Button>
        }
      >
        {status.runs.length === 0 && <p className={layout.hint}>Nothing is running.</p>}
        {status.runs.map(({ id, label, progress }) => (
          <div key={id}>
            <div className={layout.spread}>
              <span>
                {label} · {Math.round(100 * progress)}%
              </span>
              <Button
                size="small"
                appearance="subtle"
                aria-label={`Cancel ${label}`}
                onClick={() => engine.cancel(id)}
              >
                Cancel
              </Button>
            </div>
            <ProgressBar aria-label={label} value={progress} thickness="large" />
          </div>
        ))}
        <Figures
          figures={{
            "Busy workers": `${status.busyWorkers} of ${status.workers}`,
            "Finished runs": grouped(status.finishedRuns),
            "Million paths": (status.simulatedPaths / 1e6).toFixed(1),
          }}
        />
      </Section>
      <Section
        title="Cache"
        action={
          <Button size="small" onClick={() => engine.clearCache()}>
            Clear cache
          </Button>
        }
      >
        <Figures
          figures={{
            Results: grouped(status.cachedResults),
            "Their size": megabytes(status.resultBytes),
            Scenarios: megabytes(status.scenarioBytes),
          }}
        />
        <p className={layout.hint}>
          The cache only saves time. The same inputs and seed give the same result without it.
        </p>
      </Section>
      <Section title="About">
        <p className={layout.text}>
          Conglo {VERSION}
          {workbook.host && ` in ${workbook.host}`}
        </p>
        <p className={layout.hint}>
          Everything is computed on this device. No figure from your workbook leaves it.
        </p>
      </Section>
    </div>
  );
}
