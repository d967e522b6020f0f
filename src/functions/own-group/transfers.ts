import { derive, type Figure, sumOf } from "../../core/measures/estimate";
import { waterfallOf } from "../../core/own-group/books";
import { type Contract, isReinsurance } from "../../core/own-group/group";
import { settlementCost } from "../../core/own-group/settlement-study";
import type { Runner } from "../../engine/runner";
import { refuseLongWork } from "../../engine/work-limits";
import { noteThinTail } from "../common/notes";
import { declare } from "../declaration";
import { GROUP_MODEL } from "./parameters";
import { readSetting, type Setting } from "./setting";
import { measureSolo } from "./solo";
import { needsSolo, settleYear } from "./year-end";

/** Models that share a pass over the paths. Each holds buffers for all its entities. */
const MODELS_AT_ONCE = 32;

/** It stays in the table, since a later contract may name it. */
function without(setting: Setting, dropped: Contract): Setting {
  const { group, books } = setting;
  const contracts = group.contracts.map((contract) =>
    contract === dropped ? { ...contract, share: 0, premium: 0 } : contract,
  );
  const treaties = contracts
    .filter(isReinsurance)
    .map(({ share }, at) => ({ ...books.treaties[at], share }));
  return { ...setting, group: { ...group, contracts }, books: { ...books, treaties } };
}

/** CRT capital without each of these contracts. */
async function capitalsWithout(
  runner: Runner,
  setting: Setting,
  dropped: readonly Contract[],
): Promise<Figure[]> {
  const capitals: Figure[] = [];
  for (let first = 0; first < dropped.length; first += MODELS_AT_ONCE) {
    const models = dropped.slice(first, first + MODELS_AT_ONCE).map((one) => without(setting, one));
    const solos = await Promise.all(
      models.map((model) => (needsSolo(model) ? measureSolo(runner, model) : undefined)),
    );
    const years = await Promise.all(
      models.map((model, at) => settleYear(runner, model, solos[at], false)),
    );
    capitals.push(...years.map((year) => sumOf(year.capitals)));
  }
  return capitals;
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
    const valued = contracts.filter(({ name }) => call.wants(name));
    const { books, measure, sampling } = setting;
    const nanoseconds = settlementCost({
      books,
      waterfall: waterfallOf(setting.group),
      level: measure.level,
    });
    refuseLongWork(
      (2 * valued.length * sampling.paths * nanoseconds) / 1e6,
      call.context.repeats,
      "the paths, or name some contracts in field",
    );
    const measured = measureSolo(call, setting).then(async (solo) => ({
      solo,
      yearEnd: await settleYear(call, setting, solo, true),
    }));
    const [{ solo, yearEnd }, others] = await Promise.all([
      measured,
      capitalsWithout(call, setting, valued),
    ]);
    noteThinTail(call, sampling.paths, measure.level);

    const capital = sumOf(yearEnd.capitals);
    const savings = new Map(
      valued.map((one, at) => [one, derive([others[at], capital], (more, less) => more - less)]),
    );
    let [treaty, support] = [0, 0];
    const rows = contracts.map((contract, at) => ({
      label: contract.name,
      value: savings.get(contract) ?? "",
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
