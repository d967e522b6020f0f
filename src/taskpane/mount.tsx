import { FluentProvider, webLightTheme } from "@fluentui/react-components";
import { createRoot } from "react-dom/client";
import type { Engine } from "../engine/engine";
import { EngineView } from "./views/engine-view";
import type { Workbook } from "./workbook";

export interface Host {
  readonly workbook: Workbook;
  readonly engine: Engine;
}

/** Shows the pane in the element, whose height it fills. Returns the way to remove it. */
export function mountPane(element: HTMLElement, { engine }: Host): () => void {
  const root = createRoot(element);
  root.render(
    <FluentProvider theme={webLightTheme}>
      <EngineView engine={engine} />
    </FluentProvider>,
  );
  return () => root.unmount();
}
