import { readDependence } from "../../../src/cells/models/group/dependence";
import { readEntities } from "../../../src/cells/models/group/entities";
import { readTransfers } from "../../../src/cells/models/group/transfers";
import {
  BLANKS,
  edited,
  ENTITIES,
  framed,
  input,
  TRANSFERS,
  withColumn,
} from "../../support/inputs";

const read = (rows: unknown) => readEntities(input(rows, "entities"));
const group = read(ENTITIES);

describe("entities", () => {
  test("come parents first, and remember their rows", () => {
    const grandchild = ["Low", "sub 2", 5, 1, 0.1, 0.1, 0];
    const { entities, rowOrder } = read([
      ENTITIES[0],
      grandchild,
      ENTITIES[3],
      ENTITIES[1],
      ENTITIES[2],
    ]);
    expect(entities.map(({ name, parent }) => `${name} ${parent}`)).toEqual([
      "Parent -1",
      "Sub 2 0",
      "Sub 1 0",
      "Low 1",
    ]);
    expect(rowOrder).toEqual([3, 1, 0, 2]);
    expect(entities[0]).toMatchObject({
      sheet: { assets: { value: 92, vol: 0.03, drift: 0 }, distribution: "normal" },
      tied: { amount: 0, ofOwnFunds: 0.8, ofStandAloneCapital: 0, ofLiabilities: 0 },
    });
  });

  test.each(BLANKS)("read alike with blanks as %j", (blank) => {
    const rows = [...ENTITIES, ["Total", "", 127, 68, "", "", ""]];
    expect(
      read(framed(withColumn(withColumn(rows, "Distribution"), "asset drift"), blank)),
    ).toEqual(group);
  });

  test("the top may come last and be called Total something", () => {
    const rename = (row: unknown[]) => row.map((cell) => (cell === "Parent" ? "Total Re" : cell));
    const rows = [ENTITIES[0], ...ENTITIES.slice(1).reverse().map(rename)];
    expect(read(rows).entities[0].name).toBe("Total Re");
  });

  const many = Array.from({ length: 48 }, (_, at) => [`E${at}`, "Parent", 2, 1, 0, 0, 0]);

  test.each([
    [edited(ENTITIES, 1, 1, "Sub 1"), /circle \(Parent > Sub 1 > Parent\)/],
    [edited(ENTITIES, 2, 1, "Sub 1"), /circle/],
    [edited(ENTITIES, 2, 1, ""), /Parent, Sub 1 have no parent/],
    [edited(ENTITIES, 2, 1, "Parnet"), /\(Sub 1\), parent: "Parnet" is not among.*Did you mean/],
    [ENTITIES.map((row) => row.slice(0, -1)), /at least one of the columns tied capital/],
    [edited(edited(ENTITIES, 0, 4, "asset vol %"), 1, 4, 3), /Type 3%/],
    [[...ENTITIES, ...many], /limit is 50/],
  ])("are refused: %#", (rows, message) => expect(() => read(rows)).toThrow(message));
});

describe("transfers", () => {
  const transfers = (rows: unknown) => readTransfers(input(rows, "transfers"), group);
  const first = (type: string, share: unknown, limit: unknown) =>
    transfers([
      ["from", "to", "type", "share", "limit"],
      ["Parent", "Sub 2", type, share, limit],
    ])[0];

  test.each([...BLANKS, "none", [TRANSFERS[0]]].map((value) => [value]))("%j is none", (value) => {
    expect(transfers(value)).toEqual([]);
  });

  test("have defaults and synonyms", () => {
    expect(first("Stop-Loss", null, "none")).toEqual({
      from: 0,
      to: 2,
      type: "stop loss",
      share: 1,
      limit: Infinity,
    });
    expect(first("quota-share", "40%", 5)).toMatchObject({
      type: "quota share",
      share: 0.4,
      limit: 5,
    });
  });

  test("take 0 only where it cannot be a blank", () => {
    expect(() => first("stop loss", 1, 0)).toThrow(/limit: found 0.*none.*'0/);
    expect(() => first("stop loss", 0, null)).toThrow(/share: found 0.*100%.*'0/);
    expect(first("guarantee", "0", "0")).toMatchObject({ share: 0, limit: 0 });
    expect(first("quota share", 0, null).share).toBe(0);
  });

  test("are refused when they make no sense", () => {
    expect(() => first("quota share", null, null)).toThrow(/needs a share/);
    expect(() => first("quota share", 40, null)).toThrow(/found 40/);
    expect(() => transfers(edited(TRANSFERS, 1, 0, "Sub 2"))).toThrow(
      /"Sub 1" is not below "Sub 2"/,
    );
    expect(() => transfers(withColumn(TRANSFERS, "limt", 5))).toThrow(/Did you mean "limit"/);
  });
});

describe("dependence", () => {
  const upsideDown = read([ENTITIES[0], ENTITIES[2], ENTITIES[1]]);
  const dependence = (rows: unknown) => readDependence(input(rows, "dependence"), upsideDown);
  // Sub 1's assets, Parent's assets, Sub 1's liabilities, Parent's liabilities.
  const ofValues = [[1], [0.5, 1], [0.1, 0.2, 1], [0.3, 0, 0.4, 1]];
  const ofLosses = [
    [1, 0.5, 0, -0.2],
    [0.5, 1, -0.3, -0.1],
    [0, -0.3, 1, 0.4],
    [-0.2, -0.1, 0.4, 1],
  ];

  test("a matrix of values, in row order or by label, becomes one of losses", () => {
    const labels = ["Sub 1 assets", "parent asset", "Sub 1 Liability", "Parent liabilities"];
    const inBlock = [["family", "t"], ...ofValues.map((row) => ["", ...row]), ["df", 4]];
    expect(dependence(ofValues)).toEqual({
      kind: "elliptical",
      dimension: 4,
      correlation: ofLosses,
    });
    expect(dependence([labels, ...ofValues])).toEqual(dependence(ofValues));
    expect(dependence(inBlock)).toEqual({ ...dependence(ofValues), df: 4 });
  });

  test("a group block gives values too, and a single rho losses", () => {
    const block = (count: number) => [
      ["count", count],
      ["asset correlation", 0.8],
      ["liability correlation", 0.5],
      ["own correlation", 0.2],
    ];
    expect(dependence(block(2))).toHaveProperty("correlation.0", [1, 0.8, -0.2, 0]);
    expect(dependence([["family", "gauss"], ...block(2)])).toEqual(dependence(block(2)));
    expect(
      dependence([
        ["family", "gauss"],
        ["rho", 0.3],
      ]),
    ).toHaveProperty("correlation", 0.3);
    expect(() => dependence(block(3))).toThrow(/count of 3/);
  });
});
