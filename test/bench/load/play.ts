import type { Page } from "playwright-core";
import { CATALOGUE } from "../../../src/functions/catalogue";
import { idOf } from "../../../src/functions/declaration";
import { asRange, type Outcome, outcomeOf } from "../../support/fake-excel";
import type { Formula } from "./formula";
import type { Step } from "./scripts";

export interface Answer {
  readonly formula: Formula;
  readonly cancelled: boolean;
  readonly outcome: Outcome;
  /** Its place in the order of answers. */
  readonly place: number;
  /** Includes the half second for which office.js may hold a result back. */
  readonly ms: number;
}

/** Runs in the page. The steps come as text, since Playwright's own transport is slow. */
async function playInPage(text: string) {
  const { fakeExcel } = window;
  const steps = JSON.parse(text);
  const firstId = 1 + fakeExcel.answered.length;
  const answers = [];
  let blockedMs = 0;
  await new Promise((resolve) => setTimeout(resolve));
  let beat = performance.now();
  const heartbeat = setInterval(() => {
    blockedMs = Math.max(blockedMs, performance.now() - beat);
    beat = performance.now();
  });
  for (const { send, cancel, waitFor, pauseMs } of steps) {
    if (send) {
      const [id, sent] = [firstId + answers.length, performance.now()];
      fakeExcel.invoke(id, ...send);
      answers.push(fakeExcel.result(id).then((reply) => [id, reply, performance.now() - sent]));
    }
    if (cancel !== undefined) fakeExcel.cancel(firstId + cancel);
    if (waitFor !== undefined) await answers[waitFor];
    if (pauseMs) await new Promise((resolve) => setTimeout(resolve, pauseMs));
  }
  const replies = await Promise.all(answers);
  clearInterval(heartbeat);
  return JSON.stringify({ replies, order: fakeExcel.answered, blockedMs });
}

/** Excel sends a function's id, and the ranges of a repeating parameter as one list. */
function asSent([name, ...args]: Formula) {
  const declaration = CATALOGUE.find((one) => one.name === name)!;
  const ranges = args.map(asRange);
  const at = declaration.parameters.findIndex(({ repeating }) => repeating);
  return [idOf(declaration), at < 0 ? ranges : [...ranges.slice(0, at), ranges.slice(at)]];
}

/** Plays a script to an add-in opened by `openInFakeExcel`, and waits for every answer. */
export async function play(page: Page, steps: readonly Step[]) {
  const formulas = steps.flatMap((step) => ("send" in step ? [step.send] : []));
  const cancelled = new Set(steps.flatMap((step) => ("cancel" in step ? [step.cancel] : [])));
  const sent = steps.map((step) => ("send" in step ? { send: asSent(step.send) } : step));
  const { replies, order, blockedMs } = JSON.parse(
    await page.evaluate(playInPage, JSON.stringify(sent)),
  );
  const answers: Answer[] = replies.map(([id, reply, ms], at) => ({
    formula: formulas[at],
    cancelled: cancelled.has(at),
    outcome: outcomeOf(reply),
    place: order.indexOf(id),
    ms,
  }));
  return { answers, blockedMs: blockedMs as number };
}

export function wasAborted({ cancelled, outcome }: Answer) {
  return cancelled && "error" in outcome && /abort/i.test(outcome.message);
}

/** Node and a browser may round the last bits differently. */
function agree(found: unknown, expected: unknown): boolean {
  if (typeof found === "number" && typeof expected === "number") {
    return Math.abs(found - expected) <= 1e-8 * (1e-3 + Math.abs(expected));
  }
  if (typeof found !== "object" || typeof expected !== "object") return found === expected;
  const keys = Object.keys({ ...found, ...expected });
  return keys.every((key) => agree(found[key], expected[key]));
}

/** The answers, aborted ones aside, that differ from what `call` gives for each formula alone. */
export async function wrongAnswers(
  answers: readonly Answer[],
  call: (...formula: Formula) => Promise<unknown>,
) {
  const wrong = [];
  for (const answer of answers.filter((one) => !wasAborted(one))) {
    const expected = await call(...answer.formula).then(
      (value) => ({ value: asRange(value) }),
      ({ code, message }) => ({ error: code, message }),
    );
    if (!agree(answer.outcome, expected)) wrong.push({ ...answer, expected });
  }
  return wrong;
}
