import type { Rows } from "../../cells/cell";
import { readRisks } from "../../cells/models/risks";
import { withDependenceFor } from "../copula/dependence-fields";
import {
  type Form,
  type GivenRange,
  type ModelDraft,
  rangeAt,
  withRange,
  withTable,
} from "../linked/form";
import { functionsOf } from "../linked/model";
import { cellsOf, linkedDraft, readLinked } from "../linked/read";
import { replaceDraft } from "../linked/use-linked-model";
import type { PaneServices } from "../pane-context";
import { inputOf } from "../report";
import { linkTo } from "../sheet/call-link";
import { argumentOf, callsOn, meantBy, type SheetCall, touches } from "../sheet/calls";
import { fromAnywhere } from "../sheet/placing";
import { placeName, readSelection } from "../sheet/reading";
import { entriesIn, loadedEntries } from "../sheet/tables";
import { isEditable, RISK_MODEL, RISK_OPTIONS, RISK_TABLE } from "./model";

interface Loaded {
  readonly draft: ModelDraft;
  readonly message: string;
}

/** Risks that no ALLOCATE or AGGREGATE uses: a copy of a table, or scenarios where they are. */
function unlinked(form: Form, range: GivenRange, cells: Rows, place: string): Loaded {
  if (isEditable(cells)) {
    const rows = loadedEntries(RISK_TABLE, cells).map(({ texts }) => ({ texts }));
    return {
      draft: {
        form: withDependenceFor(withRange(withTable(form, "risks", rows), "risks", undefined), {}),
      },
      message: `Copied the risks from ${place}. No AGGREGATE or ALLOCATE there uses them, so Insert writes them afresh.`,
    };
  }
  const risks = readRisks(inputOf(place, cells));
  return {
    draft: {
      form: withDependenceFor(withRange(withTable(form, "risks", []), "risks", range), risks),
    },
    message: `Took the scenarios from ${place}.`,
  };
}

/** A formula such as STANDALONE or STRESS leads to the model that shares its risks, or lends its own inputs. */
async function fromFormula(
  pane: PaneServices,
  form: Form,
  call: SheetCall,
  calls: readonly SheetCall[],
): Promise<Loaded> {
  const { sheet } = call;
  const bare = (one: SheetCall): string => argumentOf(one, "risks").replaceAll("$", "");
  const models = calls.filter(({ name }) => functionsOf(RISK_MODEL).includes(name));
  const twin = models.includes(call) ? call : models.find((one) => bare(one) === bare(call));
  const linked = twin && (await readLinked(pane, RISK_MODEL, linkTo(twin, models)));
  if (linked) return { draft: linkedDraft(linked), message: `Loaded the model on ${sheet}.` };

  const [risks, copula, options] = ["risks", "copula", "options"].map((parameter) => ({
    sheet,
    reference: fromAnywhere(sheet, argumentOf(call, parameter)),
  }));
  const [{ texts }] = entriesIn(RISK_OPTIONS, await cellsOf(pane, options));
  const place = `${call.name} in ${placeName({ sheet, area: call.cell })}`;
  const own = withTable(withRange(form, "copula", undefined), "options", [
    { texts: { ...texts, method: "" } },
  ]);
  const { draft, message } = unlinked(own, risks, await cellsOf(pane, risks), place);
  const hasCopula = !["", '""'].includes(copula.reference);
  return {
    draft: { form: hasCopula ? withRange(draft.form, "copula", copula) : draft.form },
    message,
  };
}

async function fromSelection(pane: PaneServices, form: Form): Promise<Loaded> {
  const { workbook } = pane;
  const selection = await workbook.selection();
  const calls = (await callsOn(workbook, selection.sheet)).filter((call) =>
    argumentOf(call, "risks"),
  );
  const call = meantBy(calls, selection);
  if (call && touches(call, selection)) return fromFormula(pane, form, call, calls);
  try {
    const selected = await readSelection(
      workbook,
      "a table of risks, columns of scenarios or a formula such as AGGREGATE",
    );
    // The selection may be a table's title, or part of a formula's spill.
    const user = calls.find((one) => touches(one, selected));
    if (user) return await fromFormula(pane, form, user, calls);
    return unlinked(
      withRange(form, "copula", undefined),
      rangeAt(selected),
      selected.values,
      placeName(selected),
    );
  } catch (error) {
    if (!call || selection.area.rows * selection.area.columns > 1) throw error;
    return fromFormula(pane, form, call, calls);
  }
}

/** Resolves with what to tell the user, unless they keep their changes. */
export async function loadRiskModel(pane: PaneServices, form: Form): Promise<string | undefined> {
  const { draft, message } = await fromSelection(pane, form);
  return (await replaceDraft(pane, RISK_MODEL, draft)) ? message : undefined;
}
