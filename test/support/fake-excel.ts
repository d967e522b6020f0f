import path from "node:path";
import type { Page } from "playwright-core";

export const OFFICE_CDN = "https://appsforoffice.microsoft.com/lib/1/hosted/";
export const OFFICE_COPY = path.resolve(__dirname, "../../node_modules/@microsoft/office-js/dist");

const ERROR_CODES = { 1: "#N/A", 5: "#DIV/0!", 6: "#NUM!", 7: "#VALUE!" };

export type Outcome = { value: (number | string)[][] } | { error: string; message: string };

/**
 * Runs in the page before any script. It plays Excel for Windows at the `window.external` bridge,
 * below office.js. It does not coerce arguments, recalculate or spill. `installSheets` adds cells.
 */
export function installHost(paneShown: boolean, newerSets: Record<string, string> = {}) {
  const [RICH_API_EVENT, INVOKE, CANCEL, CANCELABLE_WITH_ERRORS] = [33, 1000, 1001, 5];
  const [FUNCTIONS_CATEGORY, EVENTS_CATEGORY, VISIBILITY_EVENT, TRACE] = [1, 65536, 65539, 5];
  const safeArray = (value) =>
    Array.isArray(value) ? { toArray: () => value.map(safeArray), dimensions: () => 1 } : value;
  const handlers = [];
  const send = (category, type, message, target = "") =>
    handlers.forEach((handler) =>
      handler(RICH_API_EVENT, safeArray([[category, type, target, JSON.stringify(message)]])),
    );

  const waiting = new Map();
  const results = new Map();
  const answered = [];
  let announceReady;
  const host = {
    ready: new Promise((resolve) => (announceReady = resolve)),
    invoke(callId, id, args) {
      results.set(callId, new Promise((resolve) => waiting.set(callId, resolve)));
      send(FUNCTIONS_CATEGORY, INVOKE, [callId, id, args, "Sheet1!A1", CANCELABLE_WITH_ERRORS]);
    },
    cancel: (invocationId) => send(FUNCTIONS_CATEGORY, CANCEL, { invocationId }),
    result: (callId) => results.get(callId),
    /** The ids of the calls that have been answered, in order. */
    answered,
    /** How often the settings have been saved to the document. */
    saves: 0,
    /** An event of the whole workbook, such as a change to a cell. */
    raise: (type, message) => send(EVENTS_CATEGORY, type, message, "Workbook"),
    showPane: () => send(EVENTS_CATEGORY, VISIBILITY_EVENT, { visibility: "Visible" }),
  };

  let settings = [[], []];
  const sets = { customfunctions: "1.7", excelapi: "1.14", sharedruntime: "1.1", ...newerSets };
  const context = {
    GetAppType: () => 1,
    GetSolutionRef: () => "conglo",
    GetAppVersionMajor: () => 16,
    GetAppVersionMinor: () => 1,
    GetAppUILocale: () => "en-US",
    GetAppDataLocale: () => "en-US",
    GetDocUrl: () => "",
    GetAppCapabilities: () => 0,
    GetActivationMode: () => 2,
    GetControlIntegrationLevel: () => 0,
    GetInitialDisplayMode: () => (paneShown ? 2 : 1),
    GetSupportedMatrix: () => JSON.stringify(sets),
    GetSettings: () => ({
      Read: (keys, values) => [keys, values].forEach((list, at) => list.push(...settings[at])),
      Write: (keys, values) => {
        host.saves++;
        settings = [keys, values];
      },
    }),
  };
  const external = {
    GetHostInfo: () => "Excel$Win32$16.01$en-US$$$disableLogging$3",
    GetContext: () => context,
    RegisterEvent(id, _target, handler, reply) {
      if (id === RICH_API_EVENT) handlers.push(handler);
      setTimeout(() => reply(safeArray([0])));
    },
    Execute(_method, params, reply) {
      const request = JSON.parse(params[0][4]);
      const { Actions } = request;
      for (const { Name, ArgumentInfo } of Actions) {
        if (Name === "_SetOsfControlContainerReadyForCustomFunctions") announceReady();
        if (Name !== "SetInvocationArrayResults") continue;
        for (const [callId, ...result] of ArgumentInfo.Arguments[0]) {
          answered.push(callId);
          waiting.get(callId)(result);
        }
      }
      // office.js adds an event's listener only once the host has echoed the trace after it.
      const traces = Actions.filter(({ ActionType }) => ActionType === TRACE);
      const loaded = window.fakeSheets?.answer(request) ?? [];
      const body = JSON.stringify({
        Results: [...loaded, ...traces.map(({ Id }) => ({ ActionId: Id }))],
      });
      setTimeout(() => reply(safeArray([0, [200, [], body]])));
    },
  };
  Object.assign(window, { external, fakeExcel: host });
}

/** Excel sends every argument as a range, and one that is left out as null. */
export function asRange(argument: unknown) {
  return argument === null || Array.isArray(argument) ? argument : [[argument]];
}

/** Reads what office.js sends Excel for one call. */
export function outcomeOf([ok, value, code]): Outcome {
  return ok ? { value } : { error: ERROR_CODES[code], message: value };
}

/** Opens the built add-in in the page, under Microsoft's own office.js and a fake Excel. */
export async function openInFakeExcel(page: Page, { sets = {}, paneShown = false } = {}) {
  await page.route(`${OFFICE_CDN}**`, (route) =>
    route.fulfill({ path: path.join(OFFICE_COPY, route.request().url().slice(OFFICE_CDN.length)) }),
  );
  await page.addInitScript(`(${installHost})(${paneShown}, ${JSON.stringify(sets)})`);
  await page.goto("/taskpane.html");
  await page.evaluate("fakeExcel.ready");

  let calls = 0;
  /** Starts a call to the function with this id. A repeating argument is a list of ranges. */
  async function start(id: string, ...args: unknown[]) {
    const callId = ++calls;
    await page.evaluate(
      `fakeExcel.invoke(${callId}, "${id}", ${JSON.stringify(args.map(asRange))})`,
    );
    return {
      cancel: () => page.evaluate(`fakeExcel.cancel(${callId})`),
      outcome: async () => outcomeOf(await page.evaluate(`fakeExcel.result(${callId})`)),
    };
  }

  return {
    start,
    call: async (id: string, ...args: unknown[]) => (await start(id, ...args)).outcome(),
    showPane: () => page.evaluate("fakeExcel.showPane()"),
  };
}
