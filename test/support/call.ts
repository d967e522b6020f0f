import { invoke } from "../../src/functions/invoke";
import { testEngine } from "./engine";

export const { engine } = testEngine();

/** Calls a worksheet function as the package's `call` does, on real worker threads. */
export function call(name: string, ...args: unknown[]) {
  return invoke(engine, name, args);
}

/** Matches what a call rejects with. */
export function failure(code: string, message: RegExp) {
  return { code, message: expect.stringMatching(message) };
}
