import { badInput } from "../../src/core/failure";
import { Ledger } from "../../src/workbench/ledger";

const A1 = { sheetId: "s", row: 0, column: 0 };
const A2 = { sheetId: "s", row: 1, column: 0 };

function setUp() {
  const calls = [];
  const recalculated = [];
  const formulas = ["=first", "=second"];
  const ledger = new Ledger({
    invoke: (_, args, signal) =>
      new Promise((resolve, reject) => calls.push({ args, signal, resolve, reject })),
    formulaAt: ({ row }) => formulas[row],
    recalculate: (cells) => recalculated.push(...cells),
  });
  return { ledger, calls, recalculated, formulas };
}

const answersDelivered = () => new Promise(setImmediate);

test("calls run side by side, and equal ones once", async () => {
  const { ledger, calls, recalculated } = setUp();
  ledger.ask(A1, "F", [1]);
  ledger.ask(A2, "F", [1]);
  ledger.ask(A2, "F", [2]);
  ledger.endPass();
  expect(calls.map(({ args }) => args)).toEqual([[1], [2]]);

  calls[0].resolve(0);
  await answersDelivered();
  expect(recalculated).toEqual([A1, A2]);
  expect([ledger.ask(A1, "F", [1]), ledger.running]).toEqual([0, 1]);
});

test("a call is cancelled only when its last cell has moved on", () => {
  const { ledger, calls } = setUp();
  ledger.ask(A1, "F", [1]);
  ledger.ask(A2, "F", [1]);
  ledger.endPass();
  ledger.ask(A1, "F", [2]);
  ledger.endPass();
  expect(calls[0].signal.aborted).toBe(false);
  ledger.visit(A2);
  ledger.endPass();
  expect(calls.map(({ signal }) => signal.aborted)).toEqual([true, false]);
});

test("a call outlives the move of its formula, but not its deletion", () => {
  const { ledger, calls, formulas } = setUp();
  ledger.ask(A1, "F", [1]);
  ledger.endPass();
  formulas.unshift("");
  expect(ledger.endPass()).toBe(false);
  ledger.ask(A2, "F", [1]);
  expect(ledger.endPass()).toBe(true);
  expect(calls.map(({ signal }) => signal.aborted)).toEqual([false]);

  formulas[1] = "";
  ledger.endPass();
  ledger.endPass();
  expect(calls[0].signal.aborted).toBe(true);
});

test("a failure is kept for its cell until it is tried again", async () => {
  const { ledger, calls } = setUp();
  ledger.ask(A1, "F", []);
  ledger.endPass();
  calls[0].reject(badInput("No such family."));
  await answersDelivered();
  expect([ledger.failureAt(A1)?.message, ledger.failureAt(A2)]).toEqual([
    "No such family.",
    undefined,
  ]);
  ledger.forgetFailures();
  expect(ledger.ask(A1, "F", [])).toBeUndefined();
  expect(calls).toHaveLength(2);
});
