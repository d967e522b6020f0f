import { play, wasAborted, wrongAnswers } from "../bench/load/play";
import { flood, LONG_CALLS, manyModels, quickAmongLong, typing } from "../bench/load/scripts";
import { useSite } from "../support/browser";
import { call } from "../support/call";
import { openInFakeExcel } from "../support/fake-excel";

// `npm run bench:load` plays the same scripts at full size, and measures memory and blocking.
const FEW_PATHS = 4096;

const site = useSite("addin");
let page;

beforeAll(async () => {
  page = await site.newPage();
  await openInFakeExcel(page);
});

test("of 2,000 mixed calls with a third cancelled, each live one gets its own answer", async () => {
  const { answers } = await play(page, flood(FEW_PATHS));
  expect(await wrongAnswers(answers, call)).toEqual([]);
  expect(answers.filter(wasAborted).length).toBeGreaterThanOrEqual(333);
  const refused = answers.filter((one) => "error" in one.outcome && !wasAborted(one));
  expect(refused.filter(({ outcome }) => !outcome.message.includes('"fault'))).toEqual([]);
});

test("a formula edited 50 times in a second ends on the last edit's value", async () => {
  const { answers } = await play(page, typing(2 ** 17));
  expect(await wrongAnswers(answers, call)).toEqual([]);
  expect(answers[49].outcome).toHaveProperty("value");
});

test("200 different models get 200 different answers, each the right one", async () => {
  const { answers } = await play(page, manyModels(FEW_PATHS, 50));
  expect(await wrongAnswers(answers, call)).toEqual([]);
  expect(new Set(answers.map(({ outcome }) => String(outcome.value))).size).toBe(200);
});

test("a quick call is answered before any of the long ones sent ahead of it", async () => {
  const { answers } = await play(page, quickAmongLong());
  expect(answers.map(wasAborted)).toEqual([...Array(LONG_CALLS).fill(true), false]);
  expect(await wrongAnswers(answers, call)).toEqual([]);
  expect(answers[LONG_CALLS].outcome).toHaveProperty("value");
});
