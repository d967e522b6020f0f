import { call, failure } from "../../support/call";
import { expectClose } from "../../support/close";
import {
  firmsDependence,
  PUBLISHED_DEPENDENCE,
  publishedEntities,
  publishedTransfers,
  TWO_FIRMS,
} from "../../support/groups";

const FEW = [["paths", 2 ** 17]];
const figures = async (...args: Parameters<typeof call>) =>
  [await call(...args)].flat(2) as number[];
const owned = (entities: unknown[][], ...shares: unknown[]) =>
  entities.map((row, at) => [...row, ["ownership", ...shares][at]]);
const rde = (entities: unknown, type: string, fields: string[]) =>
  figures("RDE", entities, PUBLISHED_DEPENDENCE, publishedTransfers(type), [fields], FEW);

describe("claims correlation", () => {
  test.each([
    ["stop loss", -0.57],
    ["quota share", -0.59],
  ])("under a %s is as Filipović and Kunz print it", async (type, printed) => {
    expectClose(await rde(publishedEntities(), type, ["claims correlation"]), [printed], 0, 0.012);
  });

  test("does not exist without claims", async () => {
    const asked = call(
      "RDE",
      publishedEntities(),
      PUBLISHED_DEPENDENCE,
      null,
      "claims correlation",
      FEW,
    );
    await expect(asked).rejects.toMatchObject(failure("#N/A", /same on every path/));
  });
});

describe("fair premiums", () => {
  const firms = TWO_FIRMS.map((row, at) => [...row.slice(0, -1), at ? 10 : "tied capital"]);
  const premiums = (fields: string[]) =>
    figures("STRUCTURES", firms, firmsDependence(), [fields], [...FEW, ["rate", 0.035]]);

  test("agree with 24 million paths in NumPy", async () => {
    const found = await premiums(["guarantee: fair premium", "retrocession: fair premium"]);
    expectClose(found, [0.08475, 4.43835], 0, 0.003);
  });

  test("exist only where there is a transfer", async () => {
    await expect(premiums(["holding: fair premium"])).rejects.toMatchObject(
      failure("#N/A", /only a guarantee/),
    );
  });
});

describe("ownership", () => {
  test("in RDE agrees with 12 million paths in NumPy", async () => {
    const fields = ["expected capacity", "transfer default probability", "claims correlation"];
    const found = await rde(owned(publishedEntities(), "", "60%", 0.8), "stop loss", fields);
    expectClose(found, [9.8361, 0.05619, -0.56487], 0.0005, 0.001);
  });

  test("of 100% or left blank changes nothing", async () => {
    const capital = (entities: unknown) => rde(entities, "stop loss", ["CRT capital"]);
    expect(await capital(owned(publishedEntities(), "", 1, ""))).toEqual(
      await capital(publishedEntities()),
    );
  });

  test.each([0, 60, -0.5])("of %d is refused", async (share) => {
    const asked = rde(owned(publishedEntities(), "", share, 1), "stop loss", ["RDE"]);
    await expect(asked).rejects.toMatchObject(failure("#VALUE!", /Sub 1.*ownership/));
  });

  test("that is nearly 0 leaves a parent as it is in a holding", async () => {
    const firms = owned(TWO_FIRMS, "", 1e-9);
    const fields = ["holding: capital Parent", "parent-subsidiary: capital Parent"];
    const [holding, parent] = await figures("STRUCTURES", firms, firmsDependence(), [fields], FEW);
    expect(parent).toBeCloseTo(holding, 6);
    const [release] = await figures("DISCOUNT", firms, firmsDependence(), "parent-subsidiary", FEW);
    expect(release).toBeCloseTo(0, 6);
  });

  test("reaches RDE.OPTIMIZE", async () => {
    const entities = owned(publishedEntities(), "", 0.6, 0.8);
    const variables = [
      ["input", "min", "max"],
      ["Sub 1: share", 0.99, 1],
    ];
    const model = [entities, PUBLISHED_DEPENDENCE, publishedTransfers("stop loss")];
    const start = await figures("RDE.OPTIMIZE", ...model, variables, "CRT capital: start", FEW);
    expect(start).toEqual(await rde(entities, "stop loss", ["CRT capital"]));
  });
});
