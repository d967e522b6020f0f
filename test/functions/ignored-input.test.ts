import { CATALOGUE } from "../../src/functions/catalogue";
import { SAMPLE_LOSSES, SAMPLE_PAIR, SAMPLE_RISKS } from "../../src/functions/common/samples";
import { invokeNested } from "../../src/functions/nested-calls";
import { call, engine } from "../support/call";
import { withColumn } from "../support/inputs";

const RECORD = ["method", "measure", "level", "paths", "seed", "version", "notes"];

const ownOptions = (block) => (Array.isArray(block) ? Object.fromEntries(block) : {});

/** A function's sample under these options, as its figures and its notes. */
async function sampled({ name, parameters, sample }, options) {
  const args = parameters.map((parameter, at) =>
    parameter.name === "field"
      ? null
      : parameter.name === "options"
        ? Object.entries({ ...ownOptions(sample[at]), ...options })
        : (sample[at] ?? null),
  );
  const spill = (await invokeNested(engine, name, args)) as unknown[][];
  const notesAt = spill[0].indexOf("notes");
  return {
    figures: spill
      .filter(([label]) => !RECORD.includes(label as string))
      .map((row) => row.filter((_, at) => at !== notesAt)),
    notes: String(
      notesAt >= 0 ? spill.map((row) => row[notesAt]) : spill.find(([label]) => label === "notes"),
    ),
  };
}

const FEW_PATHS = { paths: 2048 };
const USUAL = { DISCOUNT: { paths: 131072 } };

/** These count for other inputs than the sample's: a simulated copula, a tied share of the SCR. */
const NO_PART_IN_SAMPLE = {
  JOINTDEFAULT: "seed",
  "JOINTDEFAULT.SETS": "seed",
  "GROUP.DEFAULTS": "level",
  "GROUP.REVERSESTRESS": "level",
};

// SIMULATE's spill has no room for notes.
const WITH_OPTIONS = CATALOGUE.filter(
  ({ name, parameters }) => name !== "SIMULATE" && parameters.some((one) => one.name === "options"),
);

test.each(WITH_OPTIONS)(
  "in $name, an option either moves the result or is noted",
  async (declaration) => {
    const usual = {
      ...(USUAL[declaration.name] ?? FEW_PATHS),
      ...("resamples" in (declaration.options ?? {}) && { resamples: 20 }),
    };
    const before = await sampled(declaration, usual);
    for (const [option, value] of [
      ["rate", 0.03],
      ["level", 0.97],
      ["seed", 5],
    ] as const) {
      const { figures, notes } = await sampled(declaration, { ...usual, [option]: value });
      const isNoted = new RegExp(`does not use [^;]*${option}|${option}: not used`).test(notes);
      const isSame = JSON.stringify(figures) === JSON.stringify(before.figures);
      const isExcused = NO_PART_IN_SAMPLE[declaration.name] === option;
      expect({ option, isNoted }).toEqual({ option, isNoted: isSame && !isExcused });
    }
  },
);

const SMALL = [["paths", 1024]];
const block = (family, ...rows) => [["family", family], ...rows];

test.each([
  [
    "CALIBRATE",
    [SAMPLE_RISKS, "gauss", 0.8, null, [...SMALL, ["df", 4]]],
    /df: not used, since gauss takes none/,
  ],
  [
    "ALLOCATE",
    [SAMPLE_RISKS, 0.3, null, [...SMALL, ["measure", "ES"], ["method", "kernel"]]],
    /method: not used/,
  ],
  [
    "GEV.FIT",
    [
      SAMPLE_LOSSES,
      null,
      [
        ["period", 50],
        ["level", 0.9],
      ],
    ],
    /level: not used/,
  ],
  ["GEV.FIT", [SAMPLE_LOSSES, null, [["measure", "ES"]]], /no ES here/],
  ["RISKS.FIT", [SAMPLE_PAIR, "normal", [["threshold", 0.8]]], /threshold: not used/],
  ["TAILDEP.ESTIMATE", [SAMPLE_PAIR, null, [...SMALL, ["resamples", 0]]], /does not use paths/],
  ["TAILDEP", [block("gumbel", ["theta", 2], ["df", 4])], /gumbel takes no df/],
  ["TAILDEP", [block("independent", ["parameter", 2])], /independent takes no parameter/],
  ["TAILDEP", [withColumn(block("gumbel", ["theta", 2]), null, 3)], /column 3 were ignored/],
  [
    "SCR_VC.DETAIL",
    [
      [
        ["A", 3],
        ["B", 4],
      ],
      [
        ["", "A", "B", "C"],
        ["A", 1, 0, 0],
        ["B", 0, 1, 0],
        ["C", 0, 0, 1],
      ],
    ],
    /rows for C were not used/,
  ],
  [
    "SCR_VC.DETAIL",
    [
      [
        ["risk", "capital", "last year"],
        ["A", 3, 2.5],
        ["B", 4, 4.5],
      ],
      0.5,
    ],
    /those beside them were ignored/,
  ],
])("%s notes input that it sets aside: %#", async (name, args, note) => {
  expect(String(await call(name, ...args))).toMatch(note);
});

test("a fit's standard errors are no ignored input", async () => {
  expect(await call("TAILDEP", await call("COPULA.FIT", SAMPLE_PAIR, "gumbel"), "notes")).toBe("");
});
