import fc from "fast-check";
import { differencesOf } from "../../src/sheets/book/findings";
import { dynamicArrayPart } from "../../src/sheets/xlsx/add-in-parts";
import { block, partsIn, sheetXml, xlsx } from "../support/xlsx";
import { rerun } from "./rerun";

/** The identity matrix with 2 A1 + 1 rows. */
const MATRIX = "CONGLO.SCR_VC({1,0},0)*MUNIT(2*A1+1)";
const stored = (formula: string, value: number) => ({ formula, stored: value });

describe("order", () => {
  test("follows references, names and tables across sheets, wherever the cells stand", async () => {
    const book = xlsx(
      {
        Result: { A1: "=Total*2", A2: "=_xldudf_CONGLO_SCR_VC(Risks[capital],'Bob''s data'!E1)" },
        "Bob's data": block("A1", [
          ["name", "gross", "capital", null, 0],
          ["a", 6, "=Risks[[#This Row],[gross]]*Share"],
          ["b", 8, "=[@gross]*Share", null, 0.25],
        ]),
      },
      {
        names: { Total: "Result!$A$2", Share: "1", "1!Share": "'Bob''s data'!$E$3" },
        table: ['displayName="Risks" ref="A1:C3"', "name", "gross", "capital"],
      },
    );
    expect((await rerun(book)).at("Result!A1:A2")).toEqual([[5], [2.5]]);
    const changed = await rerun(book, "Bob's data!Share=50%", "'Bob''s data'!E1=1");
    expect(changed.at("Result!A1:A2")).toEqual([[14], [7]]);
  });

  test("gives the same figures for any arrangement of a chain", async () => {
    const rows = fc.shuffledSubarray([1, 2, 3, 4, 5, 6], { minLength: 6 });
    const property = fc.asyncProperty(rows, async ([first, ...rest]) => {
      const cells = { [`A${first}`]: 1 };
      const steps = [
        "@+2",
        "CONGLO.SCR_VC(@*{1,0}+{0,4},0)",
        "SUM(@,1)",
        'INDIRECT("@")*2',
        "OFFSET(@,0,0)+1",
      ];
      rest.forEach((row, at) => {
        cells[`A${row}`] = stored(steps[at].replace("@", `A${rest[at - 1] ?? first}`), 99) as never;
      });
      expect((await rerun(xlsx({ S: cells }), `A${first}=5.5`)).at(`A${rest[4]}`)).toBe(20);
    });
    await fc.assert(property, { seed: 1, numRuns: 20 });
  });

  test("takes a chain of 20,000 shared formulas", async () => {
    const follower = { formula: "", f: 't="shared" si="0"', stored: 0 };
    const first = { ...follower, formula: "A1+$A$1", f: 't="shared" ref="A2:A20000" si="0"' };
    const cells = block("A1", [[0], [first], ...Array(19_998).fill([follower])]);
    expect((await rerun(xlsx({ S: cells }), "A1=2")).at("A20000")).toBe(40_000);
  });

  test("a circle is an error in each of its cells, unless nothing disturbs it", async () => {
    const cells = {
      A1: 1,
      B1: stored("A1+C1/2", 2),
      C1: stored("B1", 2),
      D1: stored("IFERROR(C1,0)", 2),
    };
    expect(await rerun(xlsx({ S: cells }))).toMatchObject({ errors: [] });
    expect((await rerun(xlsx({ S: cells }), "A1=3")).errors).toEqual([
      "S!B1 #N/A It is in a circular reference: S!B1, S!C1.",
      "S!C1 #N/A It is in a circular reference: S!B1, S!C1.",
      "S!D1 #N/A It depends on S!C1, which cannot be computed.",
    ]);
    const overItself = await rerun(xlsx({ S: { A1: '=CONGLO.OPTIONS("seed",B1+1)' } }));
    expect(overItself.errors).toEqual([expect.stringMatching(/A1 .*circular/)]);
  });
});

describe("a spill", () => {
  const cells = { A1: 1, A2: "=COUNT(C1:Z30)", A3: "=ROWS(C1#)", A4: "=G5", C1: `=${MATRIX}` };
  const book = xlsx({ S: cells }, { parts: { "xl/metadata.xml": dynamicArrayPart().xml } });

  test("grows and shrinks, and what reads it follows", async () => {
    const grown = await rerun((await rerun(book)).bytes, "A1=2");
    expect(grown.at("A2:A4")).toEqual([[25], [5], [1]]);
    expect(partsIn(grown.bytes)["xl/worksheets/s0.xml"]).toMatch(
      /<dimension ref="A1:G5"\/>.*<c r="C1"[^>]* cm="1"[^>]*><f t="array" ref="C1:G5">/,
    );
    const shrunk = await rerun(grown.bytes, "A1=1");
    expect(shrunk.at("A2:A4")).toEqual([[9], [3], [0]]);
    expect(shrunk.at("F1:G5").flat()).toEqual(Array(10).fill(null));
  });

  test.each([
    ["a value", sheetXml({ ...cells, G4: "mine" }), "S!G4"],
    ["a formula", sheetXml({ ...cells, G4: '=""' }), "S!G4"],
    [
      "merged cells",
      sheetXml(cells, '<mergeCells><mergeCell ref="G4:H4"/></mergeCells>'),
      "a merged cell",
    ],
  ])("is blocked by %s, and by nothing once it fits", async (_, sheet, obstacle) => {
    const blocked = await rerun(xlsx({ S: sheet }), "A1=2");
    expect(blocked.errors).toContain(
      `S!C1 #SPILL! The result needs C1:G5, but ${obstacle} is in the way.`,
    );
    expect([blocked.at("A2"), blocked.at("A3"), blocked.at("D2")]).toEqual([0, "#REF!", null]);
    expect((await rerun(blocked.bytes, "A1=1")).errors).toEqual([]);
  });

  test("is blocked by an input typed into it", async () => {
    const { at } = await rerun((await rerun(book)).bytes, "D2=1");
    expect(at("C1:D2")).toEqual([
      ["#SPILL!", null],
      [null, 1],
    ]);
  });

  test("takes the room that another leaves", async () => {
    const other = `=${MATRIX.replace("A1", "(3-A1)")}`;
    const first = await rerun(xlsx({ S: { A1: 1, C5: `=${MATRIX}`, G1: other } }));
    const { errors, at } = await rerun(first.bytes, "A1=2");
    expect([first.errors, errors, at("G9"), at("K5")]).toEqual([[], [], 1, null]);
  });

  test("of a shared formula leaves the others whole", async () => {
    const first = { formula: 'CONGLO.OPTIONS("seed",A1)', f: 't="shared" ref="B1:B2" si="4"' };
    const sheet = block("A1", [
      [7, first],
      [8, { formula: "", f: 't="shared" si="4"' }],
    ]);
    const { at } = await rerun((await rerun(xlsx({ S: sheet }))).bytes, "A2=9");
    expect(at("B1:C2")).toEqual([
      ["seed", 7],
      ["seed", 9],
    ]);
  });
});

describe("a formula that cannot be computed", () => {
  const book = (formula: string) =>
    xlsx({
      S: {
        A1: 3,
        A2: 4,
        B1: stored(formula, 3),
        B2: "=A2",
        C1: "=IFERROR(CONGLO.SCR_VC(B1:B2,0),0)",
      },
    });

  test.each([
    ["MYMACRO(A1)", /function MYMACRO/],
    ["A1*[1]Rates!B2", /another workbook/],
    ['A1*LEN(CELL("filename"))', /function CELL/],
    ["A1 +* 2", /Cannot read/],
  ])("such as %s keeps its value until an input changes for it", async (formula, reason) => {
    const kept = await rerun(book(formula));
    expect([kept.at("C1"), kept.errors]).toEqual([5, []]);
    expect(kept.notes).toEqual([expect.stringMatching(/^S!B1: left as stored/)]);
    const changed = await rerun(book(formula), "A1=6");
    expect([changed.at("B1"), changed.at("C1")]).toEqual(["#N/A", "#N/A"]);
    expect(changed.errors).toEqual([
      expect.stringMatching(reason),
      expect.stringMatching(/C1.*depends on S!B1/),
    ]);
  });

  test("such as a data table is not left stale", async () => {
    const table = { formula: "", f: 't="dataTable" ref="C2" r1="A1"', stored: 9 };
    const cells = { A1: 1, A2: 1, A3: 1, C1: stored("MAX(0,A1-A2)", 0), B2: 10, C2: table };
    expect((await rerun(xlsx({ S: cells }), "A3=2")).at("C2")).toBe(9);
    expect((await rerun(xlsx({ S: cells }), "A2=2")).errors).toEqual([
      "S!C2 #N/A Only Excel computes a data table.",
    ]);
  });
});

describe("stored values", () => {
  const cells = (sum: number) => ({
    A1: 1,
    A2: 2,
    B1: stored("SUM(A1:A2)", sum),
    B2: 4,
    C1: stored("CONGLO.SCR_VC(B1:B2,0)", 5),
    D1: stored("RAND()", 0.5),
  });

  test("that are right leave the file's parts as they are", async () => {
    const book = xlsx({ S: cells(3) });
    expect(partsIn((await rerun(book)).bytes)).toEqual(partsIn(book));
  });

  test("that are out of date do not reach a CONGLO call", async () => {
    const { at, notes, recalculation } = await rerun(xlsx({ S: cells(30) }));
    expect([at("C1"), notes]).toEqual([5, [expect.stringMatching(/^S!B1: .* out of date/)]]);
    expect(differencesOf(recalculation).differences).toEqual([
      { cell: "S!B1", stored: 30, computed: 3 },
    ]);
  });

  test("are not believed where XlsxWriter put its zeros", async () => {
    const settings = '<calcPr fullCalcOnLoad="1"/>';
    const { at, notes } = await rerun(xlsx({ S: { A1: 2, A2: stored("A1*2", 0) } }, { settings }));
    expect([at("A2"), notes]).toEqual([4, []]);
  });

  test.each([
    [5 * (1 + 5e-9), 0],
    [5 * (1 + 2e-8), 1],
  ])("of %d for 5 make %d differences", async (value, count) => {
    const { recalculation } = await rerun(
      xlsx({ S: { A1: stored("CONGLO.SCR_VC({3,4},0)", value) } }),
    );
    expect(differencesOf(recalculation).differences).toHaveLength(count);
  });
});

describe("an input", () => {
  const book = xlsx(
    { S: { A1: 1, A2: "=A1*Rate", A3: '=A1&""' }, T: {} },
    { names: { Rate: "0.5", Both: "S!$A$1:$A$2" } },
  );

  test("may be a name that stands for a constant", async () => {
    const { bytes, at } = await rerun(book, "rate=-2.5%");
    expect([at("S!A2"), (await rerun(bytes, "S!A1=2")).at("S!A2")]).toEqual([-0.025, -0.05]);
  });

  test("stays text, whatever it holds", async () => {
    const text = fc.string({ unit: fc.constantFrom(..."=<&_x0041_\u0007\r\n😀'"), minLength: 1 });
    const property = fc.asyncProperty(text, async (typed) => {
      expect((await rerun(book, `T!B2="${typed}"`)).at("T!B2")).toBe(typed);
    });
    await fc.assert(property, { seed: 1, numRuns: 30 });
  });

  test("that nothing reads gets a note", async () => {
    expect((await rerun(book, "T!A1=1")).notes).toEqual(["T!A1 is set, but no formula reads it."]);
  });

  test.each([
    ["S!A1", /Write a cell or name/],
    ["A1=1", /on which sheet/],
    ["U!A1=1", /no sheet, name or table "U"/],
    ["Rates=1", /Did you mean "?Rate/],
    ["Both=1", /several cells/],
    ["S!A2=1", /holds the formula =A1\*Rate/],
    ["S!A1=0,4", /Write a number as/],
    ["S!A1==2", /a formula cannot be set/],
  ])("%s is refused", (setting, message) => expect(rerun(book, setting)).rejects.toThrow(message));
});
