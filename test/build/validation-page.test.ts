import { readFileSync } from "node:fs";
import path from "node:path";
import { validationPage } from "../../src/build/validation";
import { call } from "../support/call";
import { bareLines } from "../support/markdown";

test("docs/validation.md is what `npm run validate` writes", async () => {
  const page = readFileSync(path.resolve(__dirname, "../../docs/validation.md"), "utf8");
  const fresh = await validationPage((name, args) => call(name, ...args));
  expect(bareLines(page)).toEqual(bareLines(fresh));
}, 300_000);
