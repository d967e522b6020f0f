import type { CallFunction } from "../../sheets/compute-sheet";
import { conglomerateDiscount } from "../../examples/conglomerate-discount";
import { fiveStructures } from "../../examples/five-structures";
import { FORMATS } from "../../sheets/sheet";
import { SAMPLE_FIRMS } from "../../functions/common/samples";
import { type Comparison, figures, fromSheet, gap, type Reason, type Table } from "./comparison";

const { oneDecimal, finePercent } = FORMATS;

const [HEADER, ...FIRMS] = SAMPLE_FIRMS;
const ENTITIES = [
  [...HEADER, "asset drift", "liability drift", "distribution"],
  ...FIRMS.map((firm) => [...firm, 0.09, 0.01, "lognormal"]),
];
const OPTIONS = Object.entries({ measure: "ES", level: 0.99, rate: 0.035 });

type Printed = readonly [field: string, figure: number];

async function fromReport(
  call: CallFunction,
  name: "STRUCTURES" | "DISCOUNT",
  correlation: number,
  printed: readonly Printed[],
): Promise<Comparison[]> {
  const dependence = await call("GROUP.CORREL", [2, correlation, correlation, 0.2]);
  const asked = printed.map(([field]) => field);
  const ours = await figures(call, name, asked, (fields) => [
    ENTITIES,
    dependence,
    fields,
    OPTIONS,
  ]);
  return printed.map(([field, published], at) => ({
    label: correlation ? `${field} at ${correlation}` : field,
    published,
    ours: ours[at],
    format: /shortfall|P2|benefit/.test(field) ? finePercent : oneDecimal,
  }));
}

/** A figure for the parent and one for the subsidiary, by structure. */
function byFirm(column: string, printed: Record<string, readonly number[]>): Printed[] {
  return Object.entries(printed).flatMap(([structure, pair]) =>
    pair.map((figure, at): Printed => [`${structure}: ${column} ${FIRMS[at][0]}`, figure]),
  );
}

function isSlight(one: Comparison): boolean {
  return (
    gap(one) < (/shortfall|P2/.test(one.label) ? 0.0003 : /benefit/.test(one.label) ? 0.003 : 0.2)
  );
}

/** Tied capital plays no part in a holding or an integrated firm. */
const SLIGHT: readonly Reason[] = [
  {
    text: "Simulation error",
    covers: (one) => /^(holding|integrated)/.test(one.label) && isSlight(one),
  },
  { text: "Simulation error, and the inferred tied capital", covers: isSlight },
];

const structures: Table = {
  title: "Five structures",
  about: [
    "Gatzert and Schmeiser (2011), by `STRUCTURES`: two equal firms under ES 99%. Their assets are uncorrelated, and so are their liabilities, save in the rows marked 0.7. The paper does not state its tied capital; 40% of stand-alone capital is inferred from this table.",
  ],
  reasons: SLIGHT,
  async compare(call) {
    const onSheet = await fromSheet(fiveStructures, call);
    return [
      // The sheet's other group capitals are sums of two printed figures.
      ...onSheet.filter(({ label }) => /benefit|integrated/.test(label) && !/holding/.test(label)),
      ...(await fromReport(call, "STRUCTURES", 0, [
        ...byFirm("capital", {
          holding: [29.5, 29.5],
          "parent-subsidiary": [14.9, 29.5],
          guarantee: [15.1, 28],
          retrocession: [17, 24.1],
        }),
        ...byFirm("shortfall", {
          holding: [0.0034, 0.0034],
          "parent-subsidiary": [0.0002, 0.0034],
          guarantee: [0.0002, 0.0002],
          retrocession: [0.0002, 0.001],
        }),
        ["integrated: P2", 0.0001],
      ])),
      ...(await fromReport(call, "STRUCTURES", 0.7, [
        ...byFirm("capital", {
          holding: [29.5, 29.5],
          "parent-subsidiary": [29, 29.5],
          guarantee: [29, 29.4],
          retrocession: [29, 28.9],
        }),
        ["integrated", 56.5],
      ])),
    ];
  },
};

const discount: Table = {
  title: "The conglomerate discount",
  about: [
    "The same paper and firms, by `DEFAULTPUT` and `DISCOUNT`. Its figures under fair equity are not all on one basis. Where the parent has a subsidiary, the printed capital and benefits count the released equity as capital; for the integrated firm they do not. Each is set here beside Conglo's figure on the same basis.",
    "**Some figures under fair equity do not reproduce.** In Table 6 the benefit with retrocession is printed higher than Conglo's, and the integrated firm's chance of a shortfall lower.",
  ],
  reasons: [
    ...SLIGHT,
    {
      text: "Printed below the 24.6 without retrocession, though paying claims cannot lower it",
      covers: ({ label }) => label.startsWith("retrocession: capital Parent"),
    },
    {
      text: "The printed figure matches the one before the discount",
      covers: ({ label }) => label === "integrated: P2",
    },
    {
      text: "Follows from the parent's printed capital of 23.5",
      covers: (one) => one.label === "retrocession: benefit after discount" && gap(one) < 0.02,
    },
    {
      text: "Not explained",
      covers: (one) => one.label === "integrated: P2 at 0.7" && gap(one) < 0.001,
    },
  ],
  async compare(call) {
    const put = Number(await call("DEFAULTPUT", [130, 100, 0.1, 0.1, 0.2]));
    const dependence = await call("GROUP.CORREL", [2, 0, 0, 0.2]);
    const withRelease = async (structure: string, published: number): Promise<Comparison> => {
      const field = `${structure}: capital Parent`;
      const [capital, released] = await figures(call, "DISCOUNT", [field, structure], (fields) => [
        ENTITIES,
        dependence,
        fields,
        OPTIONS,
      ]);
      return {
        label: `${field}, with the equity released`,
        published,
        ours: capital + released,
        format: oneDecimal,
      };
    };
    return [
      { label: "default put of one firm", published: 0.1, ours: put, format: oneDecimal },
      ...(await fromSheet(conglomerateDiscount, call)),
      await withRelease("parent-subsidiary", 24.6),
      await withRelease("retrocession", 23.5),
      ...(await fromReport(call, "DISCOUNT", 0, [
        ["guarantee: capital Sub", 28.2],
        ["retrocession: capital Sub", 25],
        ["retrocession: benefit after discount", 0.1756],
        ["parent-subsidiary: shortfall Parent", 0.0016],
        ["integrated: P2", 0.0001],
      ])),
      ...(await fromReport(call, "DISCOUNT", 0.7, [
        ["parent-subsidiary: fair equity Parent", 30.1],
        ["integrated: fair equity Sub", 27.5],
        ["integrated: P2", 0.0025],
      ])),
    ];
  },
};

export const STRUCTURE_TABLES = [structures, discount];
