import type { CallFunction } from "../../sheets/compute-sheet";
import type { Store } from "../../sheets/xlsx/store";
import type { Workbook } from "../../taskpane/workbook";
import type { Frame } from "../frame";
import type { SavedWork } from "../saved-work";
import type { Spreadsheet } from "../spreadsheet";

/** What opening and saving need of the workbench. */
export interface FileHost {
  readonly frame: Frame;
  readonly spreadsheet: Spreadsheet;
  readonly workbook: Workbook;
  readonly work: SavedWork;
  readonly call: CallFunction;
}

/** The file from which the sheets came. It is kept with them, as a setting. */
export interface Origin {
  readonly name: string;
  /** What it holds that the workbench does not. */
  readonly lost: readonly string[];
  readonly store?: Store;
}

export const ORIGIN_KEY = "conglo.origin";
