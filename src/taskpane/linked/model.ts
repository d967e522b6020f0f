import type { Rows } from "../../cells/cell";
import type { DraftKind } from "../drafts/stored";
import type { TableKind } from "../sheet/tables";
import { type Form, type ModelDraft, sameInput } from "./form";

/** The cells of each argument, by the name of its parameter. */
export type Inputs = Readonly<Record<string, Rows>>;

interface Placed {
  /** Over its block on an inserted sheet. */
  readonly heading: string;
  /** Whether it goes to the right of the block before it. */
  readonly beside?: boolean;
}

export interface ModelInput extends Placed {
  /** The parameter that takes it. */
  readonly name: string;
  /** Present if the pane edits it. */
  readonly kind?: TableKind;
  /** Whether cells can be edited as that kind. Others are kept as a range. `earlier` has the inputs before it. */
  fits?(cells: Rows, earlier: Form): boolean;
  /** Whether its cells, where they are given as a range, start with a header. */
  readonly hasHeader?: boolean;
}

export interface ModelReport extends Placed {
  /** The worksheet function. */
  readonly name: string;
  /** Whether Insert writes it for this form. By default it does. */
  applies?(form: Form): boolean;
}

/** A model that the pane edits, and that a sheet holds as the arguments of a formula. */
export interface LinkedModel {
  /** Names an inserted sheet. */
  readonly title: string;
  /** In the order in which Insert writes them. */
  readonly inputs: readonly ModelInput[];
  /** Functions that all take those inputs. The first always applies. */
  readonly reports: readonly ModelReport[];
  readonly draft: DraftKind<ModelDraft>;
  /** The form with a selected table that no formula uses yet, if it is one of its own. */
  withSelected?(form: Form, cells: Rows): Form | undefined;
}

export function functionsOf({ reports }: LinkedModel): string[] {
  return reports.map(({ name }) => name);
}

/** Whether the form holds changes that are on no sheet. */
export function isEdited(model: LinkedModel, { form, link }: ModelDraft): boolean {
  const before = link?.loaded ?? model.draft.fresh.form;
  return model.inputs.some((input) => !sameInput(input, form, before));
}
