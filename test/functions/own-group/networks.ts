import seedrandom from "seedrandom";
import { times } from "../../../src/core/numerics/arrays";
import { call } from "../../support/call";

/** Objects as a table, with a column for each of their keys. */
export function tableOf(rows: object[]) {
  const headings = [...new Set(rows.flatMap((row) => Object.keys(row)))];
  return [headings, ...rows.map((row) => headings.map((heading) => row[heading] ?? null))];
}

const TYPES = ["quota share", "quota share", "excess of loss", "guarantee", "stop loss"];

/** Thinly funded, so that many paths need clearing, with a ring of quota shares. */
export function randomNetwork(seed: number, sizes: Record<string, number> = {}) {
  const uniform = seedrandom(`network ${seed}`);
  const between = (low, high) => low + (high - low) * uniform();
  const pick = <Item>(items: Item[]) => items[Math.floor(uniform() * items.length)];
  const maybe = (chance, value) => (uniform() < chance ? value : undefined);
  const { entities: count = 2 + (seed % 6), risks: width = 4, contracts = 7, rows = 61 } = sizes;
  const names = times(count, (i) => `E${i}`);
  const risks = times(width, (r) => `R${r}`);

  const entities = names.map((name, i) => ({
    name,
    parent: pick(names.slice(0, i)),
    ownership: i > 0 ? maybe(0.4, between(0.3, 1)) : undefined,
    "own funds": between(2, 60),
    [pick(["tied capital", "tied ratio", "tied scr ratio"])]: between(0.1, 1),
    "expected result": maybe(0.3, between(-3, 6)),
    "loss absorption": maybe(0.3, between(0.1, 0.6)),
    "absorption limit": maybe(0.5, between(2, 15)),
  }));
  const exposures = Object.fromEntries(
    names.map((name, i) => [
      name,
      Object.fromEntries(
        risks.map((risk, r) => [risk, maybe(r % count === i ? 1 : 0.5, between(-0.3, 1.3))]),
      ),
    ]),
  );
  const transfers = [];
  const ring = count > 2 ? [pick(names.slice(2)), names[0], names[1]] : [];
  for (let at = 0; at < contracts; at++) {
    const from = ring[at] ?? pick(names);
    const to = at < ring.length ? ring[(at + 1) % 3] : pick(names.filter((name) => name !== from));
    const type = at < ring.length ? "quota share" : pick(TYPES);
    const isReinsurance = TYPES.indexOf(type) < 3;
    const subjects = [
      ...risks.filter((risk) => exposures[to][risk]),
      ...transfers
        .filter((one) => TYPES.indexOf(one.type) < 3 && [one.from, one.to].includes(to))
        .map(({ name }) => name),
    ].filter(() => uniform() < 0.6);
    transfers.push({
      name: `C${at}`,
      from,
      to,
      type,
      share: maybe(type === "quota share" ? 1 : 0.5, between(0.1, 0.9)),
      limit: maybe(0.4, between(5, 80)),
      attachment: type === "excess of loss" ? between(10, 70) : undefined,
      on: maybe(isReinsurance && subjects.length > 0 ? 0.4 : 0, subjects.join("; ")),
      premium: maybe(0.3, between(0.5, 8)),
    });
  }
  const scenarios = times(rows, () => {
    const shock = -Math.log(uniform());
    return Object.fromEntries(risks.map((risk) => [risk, 25 * shock * between(-0.4, 2)]));
  });
  const options = {
    measure: pick(["VaR", "ES"]),
    level: pick([0.8, 0.9, 0.95]),
    capacity: pick(["surplus", "own"]),
  };
  return { entities, scenarios, exposures, transfers, options };
}

/** A random network with a ring that passes `debt` round, so that cuts can go round it many times. */
export function ringNetwork(seed: number, rows: number, debt: number) {
  const uniform = seedrandom(`ring ${seed}`);
  const network = randomNetwork(seed, { entities: 4 + (seed % 3), contracts: 9, rows });
  const { entities, exposures, scenarios, transfers } = network;
  for (const scenario of scenarios) scenario.Debt = debt;
  for (const entity of entities) {
    exposures[entity.name].Debt = 1;
    Object.assign(entity, { "own funds": 0.3 * entity["own funds"], "tied scr ratio": undefined });
    entity["tied ratio"] = uniform();
  }
  for (const transfer of transfers) {
    // The few treaties that stay cover one small risk each, so that little leaks from the ring.
    transfer.on = /^R\d+/.exec(transfer.on ?? "")?.[0];
    if (transfer.on) continue;
    const type = uniform() < 0.5 ? "guarantee" : "stop loss";
    Object.assign(transfer, { type, attachment: undefined, share: uniform() ** 3 });
  }
  const ring = entities.slice(seed % 2).map(({ name }) => name);
  ring.forEach((from, at) => {
    const to = ring[(at + 1) % ring.length];
    transfers.push({ name: `Ring ${at}`, from, to, type: "quota share", share: 1, on: "Debt" });
  });
  return network;
}

export type Network = ReturnType<typeof randomNetwork>;

/** The arguments of a GROUP function, up to the transfers. */
export function tablesOf({ entities, scenarios, exposures, transfers }: Network) {
  const borne = Object.entries(exposures).map(([entity, row]) => ({ entity, ...row }));
  return [tableOf(entities), tableOf(scenarios), null, tableOf(borne), tableOf(transfers)];
}

/** The figures at these addresses, by address. */
export async function figuresOf(name: string, network: Network, fields: string[]) {
  const options = Object.entries(network.options);
  const found = [await call(name, ...tablesOf(network), [fields], options)].flat(2);
  return Object.fromEntries(fields.map((field, at) => [field, found[at]]));
}

/** The four years of docs/models/own-group.md. */
export const FOUR_YEARS = {
  entities: [
    ["name", "parent", "ownership", "own funds", "tied capital"],
    ["Parent", null, null, 50, 40],
    ["Motor", "Parent", 0.6, 30, 20],
    ["Re", "Parent", 1, 10, 10],
  ],
  risks: [
    ["Parent equity", "Motor claims"],
    [0, 20],
    [10, 30],
    [-10, 50],
    [0, 140],
  ],
  copula: null,
  exposures: null,
  transfers: [
    ["name", "from", "to", "type", "attachment", "limit"],
    ["Layer", "Re", "Motor", "excess of loss", 40, 80],
    ["Backstop", "Parent", "Re", "guarantee", null, null],
  ],
  field: null,
  options: [
    ["measure", "ES"],
    ["level", 0.75],
  ],
};

export function fourYears(changes: object = {}, name = "GROUP.CAPITAL") {
  return call(name, ...Object.values({ ...FOUR_YEARS, ...changes }));
}
