import { shiftPoint } from "../../cells/number";
import type { CallFunction } from "../../sheets/compute-sheet";
import { realizableDiversification } from "../../examples/realizable-diversification";
import { FORMATS } from "../../sheets/sheet";
import { quotaShareSurfaces, stopLossSurfaces } from "../../examples/tied-capital";
import { SAMPLE_ENTITIES, SAMPLE_TRANSFERS } from "../../functions/common/samples";
import { type Comparison, figures, fromSheet, gap, type Table } from "./comparison";

const { oneDecimal, amount, wholePercent } = FORMATS;

const [HEADER, ...STOP_LOSSES] = SAMPLE_TRANSFERS;
const QUOTA_SHARES = [
  [...HEADER, "share"],
  ...STOP_LOSSES.map(([from, to]) => [from, to, "quota share", 0.4]),
];

async function fromReport(
  call: CallFunction,
  prefix: string,
  transfers: unknown,
  printed: readonly (readonly [field: string, figure: number, format: string])[],
  entities: unknown = SAMPLE_ENTITIES,
): Promise<Comparison[]> {
  const dependence = await call("GROUP.CORREL", [3, 0.8, 0.5]);
  const options = Object.entries({ measure: "ES", level: 0.987 });
  const asked = printed.map(([field]) => field);
  const ours = await figures(call, "RDE", asked, (fields) => [
    entities,
    dependence,
    transfers,
    fields,
    options,
  ]);
  return printed.map(([field, published, format], at) => ({
    label: prefix + field,
    published,
    ours: ours[at],
    format,
  }));
}

const SIMULATED = "Simulation error, on either side";

const capital: Table = {
  title: "Realizable diversification: capital and claims",
  about: [
    "Filipović and Kunz (2008), by `RDE`. The group is that of the example sheet: a parent that ties 80% of its own funds, and two subsidiaries that tie 95%. The measure is ES 98.7%, and the quota 40%.",
  ],
  reasons: [{ text: SIMULATED, covers: (one) => gap(one) < 0.02 * one.published }],
  compare: async (call) => [
    ...(await fromReport(call, "", null, [
      ["stand-alone capital: Parent", 11.2, oneDecimal],
      ["stand-alone capital: Sub 1", 2.7, oneDecimal],
      ["stand-alone capital: Sub 2", 3.7, oneDecimal],
    ])),
    ...(await fromSheet(realizableDiversification, call)).filter(({ label }) =>
      /capital|RDE/.test(label),
    ),
    ...(await fromReport(call, "stop loss, ", SAMPLE_TRANSFERS, [
      ["expected claims", 0.67, amount],
      ["sd of claims", 1.03, amount],
      ["expected capacity", 10.26, amount],
    ])),
    ...(await fromReport(call, "quota share, ", QUOTA_SHARES, [
      ["expected claims", 8, oneDecimal],
      ["sd of claims", 0.79, amount],
    ])),
  ],
};

const shares: Table = {
  title: "Realizable diversification: the realized share",
  about: [
    "The same paper and group, by transfer and by what the subsidiaries tie. The share is RDE over consolidated RDE, under ES 98.7% or VaR 99.5%. Default is the chance that the parent cannot honour its transfers.",
  ],
  reasons: [{ text: SIMULATED, covers: (one) => gap(one) < 0.015 }],
  async compare(call) {
    const sheets = Object.entries({
      "stop loss": stopLossSurfaces,
      "quota share": quotaShareSurfaces,
    });
    const lists = sheets.map(async ([type, sheet]) =>
      (await fromSheet(sheet, call)).map((one) => ({ ...one, label: `${type}, ${one.label}` })),
    );
    return (await Promise.all(lists)).flat();
  },
};

/** The parent's tied ratio and the subsidiaries', from one end of the ridge to the other. */
const RIDGE = [
  [0.9, 0.4],
  [0.8, 0.7],
  [0.7, 1],
];

const ridge: Table = {
  title: "Realizable diversification: the quota-share ridge",
  about: [
    "The paper plots RDE over the two tied ratios, and has quota share peak at about 80% of consolidated RDE, along a ridge. **Conglo's realized share there is higher.** The measure is ES 98.7%.",
  ],
  reasons: [
    { text: "Not explained; the paper gives only a rough figure", covers: (one) => gap(one) < 0.1 },
  ],
  async compare(call) {
    const lists = RIDGE.map(async ([parent, subsidiaries]) => {
      const entities = await call("WITH", [
        SAMPLE_ENTITIES,
        "Parent: tied ratio",
        parent,
        "Sub 1; Sub 2: tied ratio",
        subsidiaries,
      ]);
      const prefix = `parent ties ${shiftPoint(parent, 2)}%, subsidiaries ${shiftPoint(subsidiaries, 2)}%: `;
      return fromReport(
        call,
        prefix,
        QUOTA_SHARES,
        [["realized share", 0.8, wholePercent]],
        entities,
      );
    });
    return (await Promise.all(lists)).flat();
  },
};

export const GROUP_TABLES = [capital, shares, ridge];
