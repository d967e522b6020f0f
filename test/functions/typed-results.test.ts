import { isQuantity } from "../../src/cells/report";
import { guard } from "../../src/cells/spill";
import { CATALOGUE } from "../../src/functions/catalogue";
import { declare } from "../../src/functions/declaration";
import { evaluate, isField } from "../../src/functions/evaluate";
import { invoke, invokeTyped } from "../../src/functions/invoke";
import { invokeNested, isNestedCall } from "../../src/functions/nested-calls";
import { engine } from "../support/call";

const CAPITALS = [
  ["Market", 100],
  ["Life", 60],
];

describe("a typed result", () => {
  it("gives each figure with its unit, and the same spill as a formula", async () => {
    const result = await invokeTyped(engine, "SCR_VC.DETAIL", [CAPITALS, 0]);
    expect(result.value("total")).toBeCloseTo(Math.hypot(100, 60), 10);
    expect(result.quantity("total").unit).toBe("amount");
    expect(result.quantity("Life: undiversified weight")).toEqual({ figure: 0.375, unit: "ratio" });
    expect(result.addresses()).toContain("Life: multiplier");
    expect(result.result()).toEqual(await invoke(engine, "SCR_VC.DETAIL", [CAPITALS, 0]));
  });

  it("throws for a wrong label, and tells that from a figure that does not exist", async () => {
    const result = await invokeTyped(engine, "SCR_VC.DETAIL", [CAPITALS, 0]);
    expect(() => result.find("totl")).toThrow(/"totl" is not in this result/);
    expect(() => result.column("weight")).toThrow(/not among the columns/);
    expect(result.find("Gini: benefit")).toBeUndefined();
    expect(() => result.value("Gini: benefit")).toThrow(/no figure/);
  });

  it.each(CATALOGUE.map((one) => [one.name, one] as const))(
    "of %s is of the declared kind",
    async (name, { sample, parameters, returns }) => {
      const args = sample.map((one, at) => {
        if (parameters[at] && isField(parameters[at])) return null;
        return isNestedCall(one) ? invokeNested(engine, one.call[0], one.call.slice(1)) : one;
      });
      const { answer } = await invokeTyped(engine, name, await Promise.all(args));
      expect(answer.report !== undefined).toBe(returns === "report");
      expect(isQuantity(answer.content)).toBe(returns === "number");
    },
  );
});

describe("a field-only figure", () => {
  const declaration = declare({
    name: "TRIAL",
    topic: "Aggregation",
    returns: "report",
    summary: "",
    parameters: [{ name: "name", description: "" }],
    furtherFields: { later: "Added after the release." },
    sample: [],
    compute: ({ name }, call) => ({
      unit: "amount",
      columns: [{ label: "premium", fieldOnly: true }, "part"],
      rows: [
        { label: String(name.cells[0][0]), value: 1, parts: [2, 3] },
        { label: "later", value: call.asksFor("later") ? 4 : "", fieldOnly: true },
      ],
      method: "exact",
    }),
  });
  const trial = async (name: string, field?: string) => {
    const request = { declaration, args: [[[name]]], fields: field ? [[field]] : [] };
    return guard((await evaluate({ engine, catalogue: [], repeats: 1 }, request)).content);
  };

  it("stays out of the spill and is reached by field", async () => {
    expect(((await trial("Bank")) as unknown[]).slice(0, 3)).toEqual([
      ["result", "value", "standard error", "part"],
      ["Bank", 1, 0, 3],
      ["method", "exact", "", ""],
    ]);
    expect(await trial("Bank", "later")).toBe(4);
    expect(await trial("Bank", "Bank: premium")).toBe(2);
    await expect(trial("Bank", "sooner")).rejects.toThrow(/Further fields: later/);
  });

  it("gives way to a user's name", async () => {
    expect(await trial("Later", "later")).toBe(1);
  });
});
