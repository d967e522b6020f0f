import { badInput } from "../../../core/failure";
import { LIMITS } from "../../../core/limits";
import { sum } from "../../../core/numerics/arrays";
import { type Contract, type ContractType, isReinsurance } from "../../../core/own-group/group";
import type { Input } from "../../cell";
import { checkLimit, isAbsent, meansNothing } from "../../grid";
import type { Vocabulary } from "../../keyword";
import { checkNames, positionOfName } from "../../names";
import { readTable, type TableRow } from "../../table";
import { defineTable } from "../../table-layout";
import { listed, nameKey, positionsOf, shown, suggestion } from "../../text";
import { limitIn, shareIn, TRANSFER_TYPES, TRANSFERS } from "../group/transfers";

export const CONTRACTS = defineTable({
  columns: {
    ...TRANSFERS.columns,
    from: [...TRANSFERS.columns.from, "reinsurer"],
    to: [...TRANSFERS.columns.to, "cedent", "cedant"],
    name: [...TRANSFERS.columns.name, "contract", "contract name", "treaty"],
    attachment: ["attachment point", "retention", "deductible", "priority", "excess"],
    on: ["covers", "subject", "applies to", "risks", "risk"],
    premium: ["price", "fee"],
  },
  required: ["from", "to", "type"],
  label: (text) => text("name") || text("to"),
  ambiguousZero: { share: "100%", limit: "none", premium: "expected" },
});

export const CONTRACT_TYPES: Vocabulary<ContractType> = {
  ...TRANSFER_TYPES,
  "excess of loss": ["XL", "XoL", "layer", "excess"],
};

type Row = TableRow<keyof typeof CONTRACTS.columns>;

interface Parties {
  readonly entities: readonly string[];
  readonly risks: readonly string[];
  readonly exposures: readonly (readonly number[])[];
}

function attachmentIn(row: Row, type: ContractType, input: Input): number {
  if (type !== "excess of loss") {
    if (!row.optionalNumber("attachment")) return 0;
    throw badInput(
      `${row.place("attachment")}: only an excess of loss has an attachment. Leave it blank for a ${type}.`,
    );
  }
  if (row.cell("attachment") === null) {
    throw badInput(`${row.place("attachment")}: an excess of loss needs an attachment.`);
  }
  if (row.cell("attachment") === 0) input.note(`${row.place()}: the layer attaches at 0`);
  return row.number("attachment");
}

function premiumIn(row: Row, type: ContractType): number | undefined {
  if (!isReinsurance({ type })) return row.isGiven("premium") ? row.number("premium") : 0;
  const text = row.text("premium");
  if (/^(?:expected(?: claims?| loss)?|fair)$/i.test(text)) return undefined;
  if (/^none$/i.test(text)) {
    throw badInput(
      `${row.place("premium")}: "none" could mean no premium or the default. Type the text '0 for no premium, or "expected" for the expected claim.`,
    );
  }
  return row.optionalNumber("premium");
}

function contractIn(row: Row, { entities }: Parties, input: Input): Contract {
  const [from, to] = (["from", "to"] as const).map((column) =>
    positionOfName(row.text(column), entities, () => row.place(column), "entities"),
  );
  if (from === to) {
    throw badInput(
      `${row.place()}: ${shown(entities[to])} cannot have a contract with itself; from and to must differ.`,
    );
  }
  const type = row.keyword("type", CONTRACT_TYPES);
  return {
    name: row.label,
    from,
    to,
    type,
    share: shareIn(row, type === "quota share"),
    limit: limitIn(row, "limit"),
    attachment: attachmentIn(row, type, input),
    premium: premiumIn(row, type),
  };
}

/** Why the contract at `other` cannot count in the subject loss of that at `at`, if it cannot. */
function faultOf(
  other: number,
  at: number,
  contracts: readonly Contract[],
  cedent: string,
): string {
  const { from, to } = contracts[other];
  if (other === at) return "is this contract itself";
  if (!isReinsurance(contracts[other])) return "is not reinsurance";
  if (![from, to].includes(contracts[at].to)) return `is not a contract of ${cedent}`;
  return other > at ? "comes later in the table; move it above this row" : "";
}

/** The risks, and the contracts, that go by some name. */
type Named = readonly [risks: readonly number[], contracts: readonly number[]];

/** Hundreds of contracts may list the same few risks. */
function finderOf(
  risks: readonly string[],
  contracts: readonly Contract[],
): (name: string) => Named {
  const names = contracts.map(({ name }) => name);
  const known = new Map<string, Named>();
  return (name) => {
    if (!known.has(name)) known.set(name, [positionsOf(name, risks), positionsOf(name, names)]);
    return known.get(name)!;
  };
}

function subjectIn(
  row: Row,
  at: number,
  contracts: readonly Contract[],
  { entities, risks, exposures }: Parties,
  find: (name: string) => Named,
): Contract["on"] {
  const { to, type } = contracts[at];
  const text = row.text("on");
  const isAll = (meansNothing(text) || /^all$/i.test(text)) && find(text).flat().length === 0;
  if (text === "" || isAll) return undefined;
  if (!isReinsurance({ type })) {
    throw badInput(`${row.place("on")}: a ${type} covers the whole entity. Leave it blank.`);
  }

  const fail = (item: string, fault: string): never => {
    throw badInput(`${row.place("on")}: ${shown(item)} ${fault}.`);
  };
  const subject = { risks: new Set<number>(), contracts: new Set<number>() };
  const items = text.split(";").map((item) => item.trim());
  if (!items.some(Boolean)) fail(text, "names nothing");
  for (const item of items.filter(Boolean)) {
    const [[risk, ...alike], named] = find(item);
    const faults = named.map((other) => faultOf(other, at, contracts, entities[to]));
    const usable = named.filter((_, k) => faults[k] === "");
    const isBorne = risk !== undefined && exposures[to][risk] !== 0;
    if (alike.length + usable.length + +isBorne > 1) {
      fail(item, "names several risks or contracts; give each a name of its own");
    }
    if (isBorne) subject.risks.add(risk);
    else if (usable.length > 0) subject.contracts.add(usable[0]);
    else if (risk !== undefined) fail(item, `is a risk that ${entities[to]} does not bear`);
    else if (named.length > 0) fail(item, faults[0]);
    else {
      const borne = risks.filter((_, r) => exposures[to][r] !== 0);
      throw badInput(
        `${row.place("on")}: ${shown(item)} is neither a risk nor a contract.${suggestion(item, [...risks, ...contracts.map(({ name }) => name)])} Separate names by ";". ${entities[to]} bears ${listed(borne) || "no risk"}.`,
      );
    }
  }
  const ascending = (set: Set<number>): number[] => [...set].sort((a, b) => a - b);
  return { risks: ascending(subject.risks), contracts: ascending(subject.contracts) };
}

/** Rows without a name go by their `to`. Where that is not enough, they get their row's number too. */
function withOwnNames(contracts: readonly Contract[], rows: readonly Row[]): Contract[] {
  const keys = contracts.map(({ name }) => nameKey(name));
  return contracts.map((contract, at) =>
    rows[at].text("name") === "" && keys.indexOf(keys[at]) !== keys.lastIndexOf(keys[at])
      ? { ...contract, name: `${contract.name} (${at + 1})` }
      : contract,
  );
}

/** In the user's row order; none if the argument is left out. */
export function readContracts(input: Input, parties: Parties): Contract[] {
  if (isAbsent(input)) return [];
  const { rows } = readTable(input, CONTRACTS);
  checkLimit(input.name, rows.length, "rows", LIMITS.transfers);
  checkNames({ name: input.name }, rows.map((row) => row.text("name")).filter(Boolean));
  const contracts = rows.map((row) => contractIn(row, parties, input));
  const find = finderOf(parties.risks, contracts);
  const subjects = rows.map((row, at) => subjectIn(row, at, contracts, parties, find));
  const links = sum(subjects.map((on) => on?.contracts.length ?? 0));
  checkLimit(`${input.name}, on`, links, "names of contracts in all", LIMITS.contractLinks);
  return withOwnNames(
    contracts.map((contract, at) => ({ ...contract, on: subjects[at] })),
    rows,
  );
}
