import { derive, type Figure, sumOf } from "../../core/measures/estimate";
import { isReinsurance } from "../../core/own-group/group";
import { noteThinTail } from "../common/notes";
import { declare } from "../declaration";
import { GROUP_MODEL } from "./parameters";
import { readSetting, type Setting } from "./setting";
import { measureSolo } from "./solo";
import { needsSolo, settleYear } from "./year-end";

/** It stays in the table, since a later contract may name it. */
function without(setting: Setting, dropped: number): Setting {
  const contracts = setting.group.contracts.map((contract, at) =>
    at === dropped ? { ...contract, share: 0, premium: 0 } : contract,
  );
  return { ...setting, group: { ...setting.group, contracts } };
}

export const groupTransfers = declare({
  ...GROUP_MODEL,
  name: "GROUP.TRANSFERS",
  returns: "report",
  summary: "What each contract inside your group is worth: the CRT capital that it saves.",
  details: [
    "The whole model of `GROUP.CAPITAL` is run again for each contract, on the same paths, with its share and premium at 0. Tied capital and the other contracts' expected claims follow. Contracts overlap, so their savings do not add up.",
    "A row without a `name` goes by its `to`.",
  ],
  fields: {
    "<name>": "CRT capital without this contract, less CRT capital with it.",
    "<name>: expected claim": "The mean of its claim, as due.",
    "<name>: premium": "What `to` pays for it.",
    "<name>: default probability": "The chance that it has a claim which is not paid in full.",
  },
  async compute(args, call) {
    const setting = await readSetting(call, args);
    const { contracts } = setting.group;
    if (contracts.length === 0) call.note("there are no transfers");
    const valued = [...contracts.keys()].filter((at) => call.wants(contracts[at].name));
    const variants = valued.map((at) => without(setting, at));
    // Each stage of all the variants goes in one turn, and so shares a pass over the paths.
    const [solo, ...solos] = await Promise.all([
      measureSolo(call, setting),
      ...variants.map((variant) => (needsSolo(variant) ? measureSolo(call, variant) : undefined)),
    ]);
    const [yearEnd, ...others] = await Promise.all([
      settleYear(call, setting, solo, true),
      ...variants.map((variant, k) => settleYear(call, variant, solos[k], false)),
    ]);
    noteThinTail(call, setting.sampling.paths, setting.measure.level);

    const capital = sumOf(yearEnd.capitals);
    const savings: Figure[] = [];
    valued.forEach((at, k) => {
      savings[at] = derive([sumOf(others[k].capitals), capital], (more, less) => more - less);
    });
    let [treaty, support] = [0, 0];
    const rows = contracts.map((contract, at) => ({
      label: contract.name,
      value: savings[at] ?? "",
      parts: isReinsurance(contract)
        ? [solo.expectedClaims[at], solo.premiums[at], yearEnd.mean("treatyDefaults", treaty++)]
        : [
            yearEnd.mean("supportClaims", support),
            solo.premiums[at],
            yearEnd.mean("supportDefaults", support++),
          ],
    }));
    const columns = [
      "expected claim",
      "premium",
      { label: "default probability", unit: "probability" },
    ] as const;
    return { unit: "amount", columns, rows, ...setting.record };
  },
});
