import { createContext, useContext } from "react";
import type { DecimalMark } from "../cells/number";
import type { Engine } from "../engine/engine";
import type { RecentErrors } from "../functions/recent-errors";
import type { DraftStore } from "./drafts/store";
import type { Workbook } from "./workbook";

export interface Host {
  readonly workbook: Workbook;
  readonly engine: Engine;
  readonly errors: RecentErrors;
}

export interface Question {
  readonly title: string;
  readonly text: string;
  readonly details?: readonly string[];
  /** The buttons beside Cancel. */
  readonly choices: readonly string[];
  /** Whether a choice loses something. Cancel then has the focus. */
  readonly risky?: boolean;
}

export interface PaneServices extends Host {
  readonly drafts: DraftStore;
  /** As the user types it in a cell. */
  readonly decimalMark: DecimalMark;
  /** Resolves with the choice, or with undefined if the user cancels. */
  ask(question: Question): Promise<string | undefined>;
}

export const PaneContext = createContext<PaneServices | undefined>(undefined);

export function usePane(): PaneServices {
  const services = useContext(PaneContext);
  if (!services) throw new Error("The pane's views need a PaneContext above them.");
  return services;
}

export { messageOf } from "./message";
