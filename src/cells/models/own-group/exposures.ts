import { badInput } from "../../../core/failure";
import { times } from "../../../core/numerics/arrays";
import type { Cell, Input, Rows } from "../../cell";
import {
  isAbsent,
  isCommentHeading,
  isTotalLabel,
  mayBeBlank,
  meansNothing,
  transposed,
} from "../../grid";
import { positionOfName } from "../../names";
import { isFigure, markOnDemand, numberIn } from "../../number";
import { labelOf, listed, nameKey, positionsOf, shown } from "../../text";

interface Names {
  readonly entities: readonly string[];
  readonly risks: readonly string[];
  /** The risks table's `entity` column, if it has one. */
  readonly bearers?: readonly string[];
}

function wordsOf(name: string): string {
  return nameKey(name)
    .replace(/[^\p{L}\p{N}]+/gu, " ")
    .trim();
}

/** The entity with the longest name that starts the risk's, in whole words. */
function bearerByName(risk: string, entities: readonly string[]): number {
  const starts = (keyOf: (name: string) => string): number[] =>
    [...entities.keys()].filter((at) => {
      const [whole, start] = [keyOf(risk), keyOf(entities[at])];
      return (
        start !== "" && whole.startsWith(start) && !/^[\p{L}\p{N}]/u.test(whole.slice(start.length))
      );
    });
  const length = (at: number): number => wordsOf(entities[at]).length;
  // Among names that differ only in punctuation, the one that matches as typed comes first.
  const [longest] = [...starts(nameKey), ...starts(wordsOf)].sort((a, b) => length(b) - length(a));
  if (longest !== undefined) return longest;
  throw badInput(
    `risks: ${shown(risk)} belongs to no entity. Start its name with an entity's (${listed(entities)}), name one in an "entity" column, or give exposures.`,
  );
}

function wholeRisks({ entities, risks, bearers }: Names): number[][] {
  const owners = risks.map((risk, r) =>
    bearers?.[r] && !meansNothing(bearers[r])
      ? positionOfName(bearers[r], entities, `risks, ${risk}, entity`, "entities")
      : bearerByName(risk, entities),
  );
  return entities.map((_, i) => owners.map((owner) => +(owner === i)));
}

/** The header and the names lie within this many rows and columns of the corner. */
const MARGIN = 12;

/** The line near the start that holds the most of these names, and how many it holds. */
function lineNaming(lines: Rows, names: readonly string[]): { at: number; found: number } {
  let best = { at: -1, found: 0 };
  const filled = [...lines.keys()].filter((at) => !lines[at].every(mayBeBlank));
  for (const at of filled.slice(0, MARGIN)) {
    const named = lines[at].flatMap((cell) => positionsOf(labelOf(cell), names));
    const found = new Set(named).size;
    if (found > best.found) best = { at, found };
  }
  return best;
}

/** The table as it is read: a row for each entity, which may mean turning it. */
interface Grid {
  readonly cells: Rows;
  readonly header: number;
  readonly nameColumn: number;
  readonly isTurned: boolean;
  readonly found: number;
}

function gridOf(cells: Rows, { entities, risks }: Names, isTurned: boolean): Grid {
  const header = lineNaming(cells, risks);
  const names = lineNaming(transposed(cells.slice(header.at + 1)), entities);
  const found = header.found && names.found && header.found + names.found;
  return { cells, header: header.at, nameColumn: names.at, isTurned, found };
}

/** For each name, the line that it labels. A line of figures is never passed over unseen. */
function linesOf(
  input: Input,
  lines: readonly { at: number; label: Cell; cells: readonly Cell[] }[],
  names: readonly string[],
  [kind, among]: readonly [string, string],
): (number | undefined)[] {
  const positions = new Array<number | undefined>(names.length).fill(undefined);
  for (const { at, label, cells } of lines) {
    const place = `${input.name}, ${kind} ${at + 1}`;
    if (positionsOf(labelOf(label), names).length === 0) {
      if (isTotalLabel(label) || cells.every(mayBeBlank)) continue;
      if (isCommentHeading(label) || !cells.some((cell) => cell !== 0 && isFigure(cell))) {
        input.note(`${place}: ${shown(label)} is not among the ${among}, and was ignored`);
        continue;
      }
    }
    const position = positionOfName(labelOf(label), names, place, among);
    if (positions[position] !== undefined) {
      throw badInput(`${place}: ${shown(label)} appears twice; keep one.`);
    }
    positions[position] = at;
  }
  return positions;
}

function tabulated(input: Input, names: Names): number[][] {
  const { entities, risks } = names;
  const upright = gridOf(input.cells, names, false);
  const turned = gridOf(transposed(input.cells), names, true);
  const { cells, header, nameColumn, isTurned, found } =
    turned.found > upright.found ? turned : upright;
  if (found === 0) {
    throw badInput(
      `${input.name}: it needs a header row that names the risks (${listed(risks, 10)}) and a column that names the entities (${listed(entities, 10)}).`,
    );
  }
  const [rowWord, columnWord] = isTurned ? ["column", "row"] : ["row", "column"];
  const body = times(cells.length - header - 1, (at) => header + 1 + at);
  const others = [...cells[header].keys()].filter((at) => at !== nameColumn);
  const columns = linesOf(
    input,
    others.map((at) => ({ at, label: cells[header][at], cells: body.map((r) => cells[r][at]) })),
    risks,
    [columnWord, "risks"],
  );
  const rows = linesOf(
    input,
    body.map((at) => ({
      at,
      label: cells[at][nameColumn],
      cells: others.map((c) => cells[at][c]),
    })),
    entities,
    [rowWord, "entities"],
  );

  const byRisk = columns.map((column) =>
    rows.map((row) => (row === undefined || column === undefined ? null : cells[row][column])),
  );
  // Where some blank has arrived as a blank, a 0 is no blank of older Excel's.
  const zerosAreMeant = body.some((row) => others.some((column) => cells[row][column] === null));
  const isBlank = (cell: Cell): boolean =>
    cell === null || meansNothing(cell) || (cell === 0 && !zerosAreMeant);
  const unborne = byRisk.findIndex((column) => column.every(isBlank));
  if (unborne >= 0) {
    throw badInput(
      `${input.name}: the risk ${shown(risks[unborne])} belongs to no entity. Give some entity an exposure to it, or the text '0 if none is meant.`,
    );
  }
  const mark = markOnDemand(() => byRisk.flat());
  return entities.map((entity, i) =>
    risks.map((risk, r) => {
      const place = (): string => `${input.name}, ${rowWord} ${rows[i]! + 1} (${entity}), ${risk}`;
      return isBlank(byRisk[r][i]) ? 0 : numberIn(byRisk[r][i], place, {}, mark);
    }),
  );
}

/** The multiple of each risk that each entity bears: by entity, then by risk. */
export function readGroupExposures(input: Input, names: Names): number[][] {
  if (isAbsent(input)) return wholeRisks(names);
  if (names.bearers?.some(Boolean)) {
    input.note(`risks: the column "entity" was ignored, since ${input.name} are given`);
  }
  return tabulated(input, names);
}
