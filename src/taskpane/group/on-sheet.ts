import type { Rows, Spill } from "../../cells/cell";
import { holdsGroupCorrelation } from "../../cells/group-correlation";
import { familyRow } from "../../cells/models/copulas/layout";
import { ENTITIES } from "../../cells/models/group/entities";
import { locateTable } from "../../cells/table-layout";
import type { Area } from "../../sheets/area";
import type { Page } from "../../sheets/page";
import type { GroupDraft, GroupTables } from "../draft";
import type { PaneServices } from "../pane-context";
import { formatFor, inputOf, shapeOf } from "../report";
import { callsOn, meantBy, referredTo, type SheetCall, touches, valueOf } from "../sheet/calls";
import { contentsOf, insertPage, writeBlock } from "../sheet/placing";
import { readSelection } from "../sheet/reading";
import { type FormRow, loadedEntries, type TableKind, withText } from "../sheet/tables";
import { type TableUpdate, updateTables } from "../sheet/update";
import { callerOf } from "../use-live";
import type { SheetArea } from "../workbook";
import { CORRELATION_BLOCK, ENTITY_TABLE, OPTIONS_BLOCK, TRANSFER_TABLE } from "./model";
import { inputsOf, sameGivenDependence, STARTER_GROUP, withEntities } from "./model";
import { previewGroup } from "./preview";

/** Where RDE takes each input. */
const POSITIONS = { entities: 0, dependence: 1, transfers: 2, options: 4 };

function inputArguments({ args }: Pick<SheetCall, "args">): string {
  return Object.values(POSITIONS)
    .map((at) => args[at] ?? "")
    .join();
}

async function groupCalls(pane: PaneServices, sheet: string): Promise<SheetCall[]> {
  return (await callsOn(pane.workbook, sheet)).filter(({ name }) => name === "RDE");
}

/** The four correlations where the cells hold them, else the cells as they are. */
export function withDependence(tables: GroupTables, values: Rows): GroupTables {
  if (!holdsGroupCorrelation(values) || familyRow(values) >= 0) {
    return { ...tables, givenDependence: values };
  }
  const [{ texts }] = loadedEntries(CORRELATION_BLOCK, values);
  return { ...tables, dependence: { ...tables.dependence, texts }, givenDependence: undefined };
}

async function loadCall(pane: PaneServices, { sheet, args }: SheetCall): Promise<GroupDraft> {
  const host = { workbook: pane.workbook, call: callerOf(pane.engine) };
  const [entities, dependence, transfers, options] = await Promise.all(
    Object.values(POSITIONS).map((at) => valueOf(host, args[at] ?? "", sheet)),
  );
  const rows = loadedEntries(ENTITY_TABLE, entities);
  const [{ source }] = loadedEntries(CORRELATION_BLOCK, []);
  const plain = {
    entities: rows,
    transfers: loadedEntries(TRANSFER_TABLE, transfers),
    dependence: { ...STARTER_GROUP.dependence, source },
    options: loadedEntries(OPTIONS_BLOCK, options)[0],
  };
  const tables = withDependence(withEntities(plain, rows), dependence);
  return { tables, link: { sheet, args: [...args], loaded: tables } };
}

/** The model of the RDE formula at or near the selection; failing that, the selected entities. */
export async function loadGroup(pane: PaneServices, current: GroupTables): Promise<GroupDraft> {
  const selection = await pane.workbook.selection();
  const call = meantBy(await groupCalls(pane, selection.sheet), selection);
  if (call && touches(call, selection)) return loadCall(pane, call);
  const wanted = "a CONGLO.RDE formula, one of its inputs or a table of entities";
  const selected = await readSelection(pane.workbook, wanted).catch((error: unknown) => {
    if (!call) throw error;
  });
  const { columns } = locateTable(inputOf("entities", selected?.values ?? []).cells, ENTITIES);
  if (selected && ENTITIES.required.every((column) => columns.has(column))) {
    // The selection may be the table's title, or the rest of its island.
    if (call && touches(call, selected)) return loadCall(pane, call);
    const entities = loadedEntries(ENTITY_TABLE, selected.values);
    const rest = { ...current, transfers: [], givenDependence: undefined };
    return { tables: withEntities(rest, entities) };
  }
  if (call) return loadCall(pane, call);
  throw new Error(`Found no group model on ${selection.sheet}. Select ${wanted}.`);
}

function layOut(page: Page, tables: GroupTables, report: Spill): Area {
  // Older Excel would send a blank limit as 0.
  const limited = (one: FormRow): FormRow =>
    withText(one, "limit", one.texts.limit?.trim() || "none");
  const inputs = inputsOf({ ...tables, transfers: tables.transfers.map(limited) });
  const table = (heading: string, rows: Rows): Area => {
    const formats = rows[0].map((column) => formatFor(String(column)));
    const area = page.table(heading, contentsOf(rows), { formats });
    // With the empty row under it, a row inserted at the table's end is inside the reference.
    return area.part(0, 0, area.rows + 1);
  };

  page.title("Group model");
  page.note("Edit any blue cell and the results follow.");
  const entities = table("Entities", inputs.entities);
  const transfers = table("Transfers", inputs.transfers);
  const dependence = writeBlock(page, "Dependence", inputs.dependence);
  const options = writeBlock(page.beside(), "Options", inputs.options);
  const formula = `=CONGLO.RDE(${entities},${dependence},${transfers},"",${options})`;
  return page.report("Results", formula, shapeOf(report));
}

/** RDE's own verdict on the tables, so that nothing it would refuse is written. */
async function checked(pane: PaneServices, tables: GroupTables): Promise<Spill> {
  return (await previewGroup(callerOf(pane.engine), inputsOf(tables))).report;
}

/** Resolves with where the report went and the linked draft, unless the user cancels. */
export async function insertGroup(
  pane: PaneServices,
  tables: GroupTables,
): Promise<{ place: SheetArea; draft: GroupDraft } | undefined> {
  const report = await checked(pane, tables);
  const place = await insertPage(pane, "Group model", (page) => layOut(page, tables, report));
  if (!place) return undefined;
  const call = meantBy(await groupCalls(pane, place.sheet), place);
  return { place, draft: call ? await loadCall(pane, call) : { tables } };
}

/** The linked formula as it stands now: rows may have been inserted or deleted since. */
function findLinked(calls: readonly SheetCall[], link: NonNullable<GroupDraft["link"]>): SheetCall {
  const unmoved = calls.find((call) => inputArguments(call) === inputArguments(link));
  if (unmoved) return unmoved;
  if (new Set(calls.map(inputArguments)).size === 1) return calls[0];
  throw new Error(
    `The model is no longer where it was on ${link.sheet}. Insert it afresh, or select it and load it again.`,
  );
}

/** Resolves with the number of cells written and the model as it then stands on the sheet. */
export async function updateGroup(
  pane: PaneServices,
  { tables, link }: Required<GroupDraft>,
): Promise<{ written: number; draft: GroupDraft } | undefined> {
  const { loaded } = link;
  if (!sameGivenDependence(loaded, tables)) {
    throw new Error(
      "Update cannot exchange one kind of dependence for another. Insert writes the model afresh.",
    );
  }
  await checked(pane, tables);
  const calls = await groupCalls(pane, link.sheet);
  const call = findLinked(calls, link);
  const update = (kind: TableKind, before: FormRow[], after: FormRow[]): TableUpdate => {
    const argument = call.args[POSITIONS[kind.name as keyof typeof POSITIONS]] ?? "";
    return { kind, place: referredTo(argument, call.sheet), before, after };
  };
  const written = await updateTables(pane, [
    update(ENTITY_TABLE, loaded.entities, tables.entities),
    update(TRANSFER_TABLE, loaded.transfers, tables.transfers),
    update(OPTIONS_BLOCK, [loaded.options], [tables.options]),
    ...(tables.givenDependence
      ? []
      : [update(CORRELATION_BLOCK, [loaded.dependence], [tables.dependence])]),
  ]);
  if (written === undefined) return undefined;
  // Inserted rows move the formulas, but never change their order.
  return {
    written,
    draft: await loadCall(pane, (await groupCalls(pane, call.sheet))[calls.indexOf(call)]),
  };
}
