import type { ReactNode } from "react";
import { optionLabels } from "../../cells/options";
import { LIMITS } from "../../core/limits";
import { type EntryField, MEASURE_FIELDS } from "../controls/entry-fields";
import type { Action } from "../controls/use-action";
import type { Form } from "../linked/form";
import type { LinkedModel } from "../linked/model";
import type { FormRow, TableKind } from "../sheet/tables";

/** What the two kinds of group, the user's own and the papers', tell the editors that they share. */
export interface GroupModel extends LinkedModel {
  readonly entities: {
    readonly kind: TableKind;
    /** After the name, the parent and the ownership. */
    readonly fields: readonly EntryField[];
    readonly rarer: { readonly title: string; readonly fields: readonly EntryField[] };
    caption(entity: FormRow): string;
  };
  readonly transfers: {
    readonly kind: TableKind;
    /** "transfer" or "contract". */
    readonly noun: string;
    /** The entities that this one may pay. */
    payees(form: Form, payer: string): string[];
    /** After the payer and the payee. Terms that have no field are cleared. */
    fields(form: Form, at: number): readonly EntryField[];
    /** Undefined if the group has no room for one. */
    fresh(form: Form): FormRow | undefined;
  };
  readonly options: readonly EntryField[];
}

export interface GroupProps {
  /** Switches between the two kinds. It stands under the buttons. */
  readonly chooser: ReactNode;
  /** Wraps the view's own Load, so that a formula of the other kind is loaded too. */
  loading(load: Action): Action;
}

export const OPTIONS_BLOCK: TableKind = {
  name: "options",
  spec: { labels: optionLabels(["capacity"]) },
  usual: ["measure"],
  identity: [],
  words: ["measure", "sampler", "capacity"],
  percentages: ["level", "rate"],
};

export const OPTION_FIELDS: readonly EntryField[] = [
  ...MEASURE_FIELDS,
  {
    column: "paths",
    label: "Paths on the sheet",
    placeholder: "1048576",
    rule: { from: 1, upTo: LIMITS.paths },
  },
  { column: "seed", placeholder: "1", fault: () => undefined },
  {
    column: "capacity",
    label: "Payers may use",
    choices: [
      ["surplus", "surplus too"],
      ["own", "own funds only"],
    ],
    fallback: "surplus",
  },
];

export const TIED_FIELDS: readonly EntryField[] = [
  { column: "tied ratio", placeholder: "0%", hint: "Of own funds" },
  { column: "tied capital", placeholder: "0", hint: "A further amount" },
];

/** Rows from a header and lines of texts. */
export function formRows(columns: readonly string[], ...lines: readonly string[][]): FormRow[] {
  return lines.map((line) => ({
    texts: Object.fromEntries(columns.map((column, at) => [column, line[at] ?? ""])),
  }));
}
