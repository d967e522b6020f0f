/*
 * The model of docs/models/own-group.md, written out as plainly as it is stated there: by name, a
 * path at a time, with full sorts and no jump in the clearing. It shares no code with src.
 */

const total = (values: number[]) => values.reduce((a, b) => a + b, 0);
const mean = (values: number[]) => total(values) / values.length;
const isReinsurance = ({ type }) => type === "quota share" || type === "excess of loss";

function measured(losses: number[], { measure, level }) {
  const sorted = [...losses].sort((a, b) => a - b);
  const valueAtRisk = sorted[Math.ceil(losses.length * level - 1e-9) - 1];
  const excess = mean(losses.map((loss) => Math.max(loss - valueAtRisk, 0)));
  return measure === "VaR" ? valueAtRisk : valueAtRisk + excess / (1 - level);
}

/** Tables are lists of objects, `exposures` is by entity and risk, and a scenario is by risk. */
export function plainGroup({ entities, scenarios, exposures, transfers, options }) {
  const names: string[] = entities.map(({ name }) => name);
  const entity = Object.fromEntries(entities.map((row) => [row.name, row]));
  const each = (of) => Object.fromEntries(names.map((name) => [name, of(name)]));
  const risks = Object.keys(scenarios[0]);
  const means = Object.fromEntries(
    risks.map((risk) => [risk, mean(scenarios.map((x) => x[risk]))]),
  );
  const borne = (name, x, among = risks) =>
    total(among.map((risk) => (exposures[name][risk] ?? 0) * x[risk]));
  const above = (name) =>
    entity[name].parent ? [entity[name].parent, ...above(entity[name].parent)] : [];
  const treaties = transfers.filter(isReinsurance);
  const supports = transfers.filter((one) => !isReinsurance(one));
  const tiny = 1e-11 * total(entities.map((row) => Math.abs(row["own funds"])));

  const years = scenarios.map((x) => {
    const value = each((name) => {
      const row = entity[name];
      const loss = borne(name, x) - borne(name, means);
      const absorbed = (row["loss absorption"] ?? 0) * Math.max(loss, 0);
      const start = row["own funds"] + (row["expected result"] ?? 0);
      return start - loss + Math.min(absorbed, row["absorption limit"] ?? Infinity);
    });
    const claims = new Map();
    for (const treaty of treaties) {
      const { to, share = 1, limit = Infinity, attachment } = treaty;
      const counts = (name) => !treaty.on || treaty.on.split("; ").includes(name);
      let subject = borne(to, x, risks.filter(counts));
      for (const [earlier, claim] of claims) {
        if (counts(earlier.name))
          subject += claim * (+(earlier.from === to) - +(earlier.to === to));
      }
      claims.set(
        treaty,
        treaty.type === "quota share"
          ? Math.min(share * subject, limit)
          : share * Math.min(Math.max(subject - attachment, 0), limit),
      );
    }
    const due = (a, b) =>
      total(treaties.filter((t) => t.from === a && t.to === b).map((t) => claims.get(t)));
    const debt = each((a) => each((b) => Math.max(due(a, b) - due(b, a), 0)));
    return { x, value, claims, debt, owed: each((a) => total(Object.values(debt[a]))) };
  });

  const premiums = new Map<{ from; to }, number>(
    transfers.map((one) => [
      one,
      one.premium ?? (isReinsurance(one) ? mean(years.map(({ claims }) => claims.get(one))) : 0),
    ]),
  );
  const earned = each((name) =>
    total(
      [...premiums].map(([{ from, to }, premium]) => premium * (+(from === name) - +(to === name))),
    ),
  );
  const beforeSupport = ({ value, debt, owed }, paid) =>
    each((i) => value[i] + earned[i] - owed[i] + total(names.map((a) => paid[a] * debt[a][i])));
  const capitals = (positions) =>
    each((name) =>
      measured(
        positions.map((one) => entity[name]["own funds"] - one[name]),
        options,
      ),
    );
  const solo = capitals(
    years.map((year) =>
      beforeSupport(
        year,
        each(() => 1),
      ),
    ),
  );
  const tied = each((name) => {
    const row = entity[name];
    return (
      (row["tied capital"] ?? 0) +
      (row["tied ratio"] ?? 0) * row["own funds"] +
      (row["tied scr ratio"] ?? 0) * solo[name]
    );
  });

  const deepestFirst = [...names].sort((a, b) => above(b).length - above(a).length);
  function waterfall(start) {
    const position = { ...start };
    const [claims, failed] = [new Map(), new Set()];
    const pay = (payer, downwards, on, funds) => {
      const own = supports.filter(
        (s) => s.from === payer && above(s.to).includes(payer) === downwards,
      );
      for (const support of own) {
        const { to, type, share = 1, limit = Infinity } = support;
        const target = type === "stop loss" ? tied[to] : 0;
        claims.set(support, Math.min(share * Math.max(target - on[to], 0), limit));
      }
      const asked = total(own.map((support) => claims.get(support)));
      const capacity = Math.max(funds - tied[payer], 0);
      for (const support of own) {
        const paid = claims.get(support) * (asked > capacity ? capacity / asked : 1);
        if (claims.get(support) - paid > tiny) failed.add(support);
        position[payer] -= paid;
        position[support.to] += paid;
      }
    };
    for (const payer of names) pay(payer, false, start, start[payer]);
    for (const payer of deepestFirst) {
      const own = position[payer];
      for (const name of names.filter((one) => entity[one].parent === payer)) {
        const surplus = (entity[name].ownership ?? 1) * Math.max(position[name] - tied[name], 0);
        position[name] -= surplus;
        position[payer] += surplus;
      }
      pay(payer, true, position, options.capacity === "own" ? own : position[payer]);
    }
    return { position, claims, failed };
  }

  const ends = years.map((year) => {
    const { owed, debt } = year;
    for (let paid = each(() => 1); ;) {
      const { position, claims, failed } = waterfall(beforeSupport(year, paid));
      const next = each((a) =>
        owed[a] > 0 ? Math.min(paid[a], Math.max(1 + position[a] / owed[a], 0)) : 1,
      );
      if (names.some((a) => (paid[a] - next[a]) * owed[a] > tiny / 100)) {
        paid = next;
        continue;
      }
      for (const t of treaties) {
        if (year.claims.get(t) > tiny && (1 - paid[t.from]) * debt[t.from][t.to] > tiny)
          failed.add(t);
      }
      return {
        ...year,
        claims: new Map([...year.claims, ...claims]),
        failed,
        anyFailed: failed.size > 0 || names.some((a) => (1 - paid[a]) * owed[a] > tiny),
        short: names.filter((name) => position[name] < -tiny),
        final: each((name) => position[name] + (1 - paid[name]) * owed[name]),
      };
    }
  });

  const chance = (happens) => mean(ends.map((end) => +happens(end)));
  const funds = total(entities.map((row) => row["own funds"]));
  const groupLosses = years.map(({ value }) => funds - total(Object.values(value)));
  const crt = capitals(ends.map(({ final }) => final));
  const fields = {};
  const put = (row, byEntity) => {
    for (const name of names) fields[`${row}: ${name}`] = byEntity[name];
  };
  put("stand-alone capital", capitals(years.map(({ value }) => value)));
  put("solo capital", solo);
  put("CRT capital", crt);
  put(
    "shortfall probability",
    each((name) => chance(({ short }) => short.includes(name))),
  );
  put(
    "net transfers",
    each((name) => mean(ends.map((end) => end.final[name] - end.value[name]))),
  );
  const meanWhere = (risk, happens) => mean(ends.filter(happens).map(({ x }) => x[risk]));
  return {
    crtCapital: total(Object.values(crt)),
    "GROUP.CAPITAL": {
      ...fields,
      "consolidated capital": measured(groupLosses, options),
      "shortfall probability": chance(({ short }) => short.length > 0),
      "transfer default probability": chance(({ anyFailed }) => anyFailed),
    },
    "GROUP.DEFAULTS": Object.fromEntries(
      [0, ...names].map((_, k) => [`P${k}`, chance(({ short }) => short.length === k)]),
    ),
    "GROUP.TRANSFERS": Object.fromEntries(
      transfers.flatMap((one) => [
        [`${one.name}: expected claim`, mean(ends.map(({ claims }) => claims.get(one)))],
        [`${one.name}: premium`, premiums.get(one)],
        [`${one.name}: default probability`, chance(({ failed }) => failed.has(one))],
      ]),
    ),
    "GROUP.REVERSESTRESS": Object.fromEntries(
      risks
        .flatMap((risk) => [
          [risk, meanWhere(risk, ({ short }) => short.length > 0)],
          ...names.map((name) => [
            `${risk}: ${name}`,
            meanWhere(risk, ({ short }) => short.includes(name)),
          ]),
        ])
        .filter(([, value]) => !Number.isNaN(value)),
    ),
  };
}
