import { call } from "../support/call";
import { PUBLISHED_DEPENDENCE, publishedEntities, publishedRisks } from "../support/groups";

const FEW = [["paths", 4096]];
const PAIR = [[0.1, 0.2]];
const T_BLOCK = [
  ["family", "t", ""],
  ["rho", "A", "B"],
  ["A", 1, 0.5],
  ["B", 0.5, 1],
  ["df", 4, ""],
];

describe("blocks with gaps", () => {
  const spaced = (block) => block.map(([label, ...rest]) => [label, 0, ...rest]);
  const capital = (options) => call("STANDALONE", publishedRisks(false), "Bank", options);

  test("a spacer column of older Excel's zeros is not taken for the values", async () => {
    // 15 φ(z) / 0.01 and 15 z, with z the normal quantile at 99%.
    expect(await capital(spaced([["measure", "ES"]]))).toBeCloseTo(39.97821, 4);
    expect(await capital(spaced([["level", 0.99]]))).toBeCloseTo(34.89522, 4);
    const bond = (market) => call("BANC.BOND", 0.04, 3, 0, market);
    expect(await bond(spaced([["rate", 0.07]]))).toBe(await bond([["rate", 0.07]]));
  });

  test("a 0 followed by a comment is a value", async () => {
    expect(await capital([["rate", 0, "riskless"]])).toBe(await capital(""));
  });

  test("a blank row may lie inside a copula's matrix", async () => {
    const gapped = [...T_BLOCK.slice(0, 2), ["", "", ""], ...T_BLOCK.slice(2)];
    const both = await call("JOINTDEFAULT", PAIR, T_BLOCK, 2);
    expect(await call("JOINTDEFAULT", PAIR, gapped, 2)).toBe(both);
    expect(await call("JOINTDEFAULT", PAIR, spaced(gapped), 2)).toBe(both);
  });
});

describe("what-if", () => {
  test("a rho of 0 beside a matrix is refused like any other rho", async () => {
    const block = await call("WITH", T_BLOCK, "rho", 0);
    await expect(call("JOINTDEFAULT", PAIR, block, 2)).rejects.toThrow(/one rho or one matrix/);
    const table = call("SENSITIVITY", "JOINTDEFAULT", 2, "rho", [[0, 0.3]], "", "", PAIR, T_BLOCK);
    await expect(table).rejects.toThrow(/one rho or one matrix/);
  });

  test("a result of one cell counts as a number", async () => {
    // On the diagonal, Gumbel's copula is u to the power 2^(1 / theta).
    const [gumbel, target] = [await call("COPULA", "gumbel", 3), 0.5 ** Math.SQRT2];
    const theta = await call("SOLVE", "COPULA.CDF", "", target, "theta", 1, 5, gumbel, [
      [0.5, 0.5],
    ]);
    expect(theta).toBeCloseTo(2, 6);
  });

  test("each argument sees only its own table of a stacked fit", async () => {
    const flows = [20, 24, 27, 22, 19, 18, 21, 26, 25, 20];
    const fit = await call("BANC.FIT", [
      ["firm", "line", "year", "net cash flow"],
      ...flows.map((flow, at) => ["A", "Motor", 2000 + at, flow]),
    ]);
    const value = async (address, to) =>
      (await call("SENSITIVITY", "BANC.LINE", "A Motor", address, to, "", "", fit, fit, fit))[1][1];
    const single = (lines, market) => call("BANC.LINE", lines, fit, market).then((r) => r[1][1]);
    expect(await value("term", 7)).toBe(await single(fit, [["term", 7]]));
    expect(await value("A Motor: sigma", 0.5)).toBe(
      await single(await call("WITH", fit, "A Motor: sigma", 0.5), fit),
    );
    expect(await value("Motor: stock", 0.5)).toBeLessThan((await single(fit, fit)) as number);
  });
});

describe("groups", () => {
  const rde = (entities, field, transfers: unknown = "", options = FEW) =>
    call("RDE", entities, PUBLISHED_DEPENDENCE, transfers, field, options);
  const changed = (...changes) => call("WITH", publishedEntities(), ...changes);

  test.each(["tied cap", "Tied SCR", "liab dr"])("the heading %s is a near miss", async (text) => {
    const entities = publishedEntities().map((row, at) => [...row, at ? 1 : text]);
    await expect(rde(entities, "RDE")).rejects.toThrow(/Did you mean/);
  });

  test("a field may be spelt the British way", async () => {
    const entities = publishedEntities();
    expect(await rde(entities, "realised share")).toBe(await rde(entities, "realized share"));
  });

  test.each([
    ["Sub 1: tied ratio", 80, /tied ratio: 80 was read as 8000%/],
    ["Sub 1: asset drift", 1.1, /asset drift: 1.1 was read as 110%/],
    ["Sub 1: assets", 1, /\(Sub 1\): own funds are negative/],
  ])("%s of %d is noted", async (address, value, note) => {
    expect(await rde(await changed(address, value), "notes")).toMatch(note);
  });

  test("double cover and a tail probability for a level are noted", async () => {
    const transfers = [
      ["from", "to", "type"],
      ["Parent", "Sub 1", "stop loss"],
      ["Parent", "Sub 1", "guarantee"],
      ["Parent", "Sub 2", "guarantee"],
    ];
    const notes = await rde(publishedEntities(), "notes", transfers, [...FEW, ["level", 0.005]]);
    expect(notes).toMatch(/Parent covers more than 100% of the deficit of Sub 1/);
    expect(notes).not.toMatch(/Sub 2/);
    expect(notes).toMatch(/0.005 was read as a confidence level/);
  });

  test("a pure holding company leaves the integrated discount standing", async () => {
    const entities = await changed(
      ...["Parent: assets", 0, "Parent: liabilities", 0, "Sub 1; Sub 2: asset vol", 0.3],
    );
    const report = await call("DISCOUNT", entities, PUBLISHED_DEPENDENCE, "", FEW);
    const value = (label) => (report as unknown[][]).find((row) => row[0] === label)![1];
    expect(value("guarantee")).toBe("");
    expect(value("integrated")).toBeGreaterThan(0);
    expect(value("notes")).toMatch(/Parent has no liabilities/);
  });
});

test("RANKS refuses a single row, which has nothing to rank", async () => {
  await expect(call("RANKS", [[30, 10, 20]])).rejects.toThrow(/found 1 complete row/);
});

test.each(["Copula", "Type"])("a matrix with %s in its corner is no block", async (corner) => {
  const matrix = [[corner, "A", "B"], ...T_BLOCK.slice(2, 4)];
  // Both of two normals pass their medians with probability 1/4 + asin(rho) / 2π.
  expect(await call("JOINTDEFAULT", [[0.5, 0.5]], matrix, 2)).toBeCloseTo(1 / 3, 9);
});

test("a last row named Total is left out, with a note if it looks like an entry", async () => {
  const notes = (distribution) =>
    call("STANDALONE", [...publishedRisks(), ["Total", distribution, 300, 45]], "notes");
  expect(await notes("")).toBe("");
  expect(await notes("normal")).toMatch(/row 5 was taken for a total/);
});
