import { badInput } from "../../src/core/failure";
import { asFailure } from "../../src/functions/evaluate";

test("an exception is called a bug, and keeps its cause", () => {
  const cause = new TypeError("x is not iterable");
  const failure = asFailure(cause, "RDE");
  expect(failure.code).toBe("#VALUE!");
  expect(failure.message).toMatch(/bug in Conglo.*RDE.*TypeError: x is not iterable/);
  expect(failure.cause).toBe(cause);
});

test("bad input is not", () => {
  const failure = badInput("entities: found no rows.");
  expect(asFailure(failure, "RDE")).toBe(failure);
});
