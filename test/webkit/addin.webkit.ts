import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { CATALOGUE } from "../../src/functions/catalogue";
import { serveFolder } from "../../src/node/static-server";
import { asPinned, PINNED, rowsOf } from "../released/pins";
import { DIST } from "../support/browser";
import { installHost, OFFICE_CDN, OFFICE_COPY } from "../support/fake-excel";
import { installMacBridge, MAC_HOST_INFO } from "../support/host-bridges";
import { launchWebKit } from "./driver";

const folder = mkdtempSync(path.join(tmpdir(), "conglo-webkit-"));
let site, webkit, outcomes;

/** WebDriver can neither answer requests nor add scripts, so the site's copy holds both. */
function writeSite() {
  cpSync(path.join(DIST, "addin"), folder, { recursive: true });
  const filter = (file: string) =>
    !/\.debug\.js$|^(outlook|word|powerpoint|onenote)/.test(path.basename(file));
  cpSync(OFFICE_COPY, path.join(folder, "office"), { recursive: true, filter });
  const watch = `window.faults = []; addEventListener("error", (event) => faults.push(event.message));
    addEventListener("unhandledrejection", (event) => faults.push(String(event.reason)));`;
  writeFileSync(
    path.join(folder, "host.js"),
    `${watch}(${installHost})(false);(${installMacBridge})();`,
  );
  const page = path.join(folder, "taskpane.html");
  const html = readFileSync(page, "utf8");
  writeFileSync(page, html.replace(OFFICE_CDN, 'host.js"></script><script src="office/'));
}

/** Runs in the page. Each call goes through office.js, as Excel would send it. */
async function callAll(calls, parameterLists) {
  await window.fakeExcel.ready;
  let callIds = 0;
  const asRange = (value) => (value == null || Array.isArray(value) ? (value ?? null) : [[value]]);
  const run = async ([name, ...given]) => {
    const values = await Promise.all(given.map((one) => (one?.call ? run(one.call) : one)));
    const args = parameterLists[name].map((repeats, at) =>
      repeats ? values.slice(at).map(asRange) : asRange(values[at]),
    );
    const callId = ++callIds;
    window.fakeExcel.invoke(callId, name.replaceAll(".", "_"), args);
    const [ok, value] = await window.fakeExcel.result(callId);
    if (!ok) throw new Error(value);
    return value.map((row) => row.map((cell) => cell?.basicValue ?? cell));
  };
  return Promise.all(calls.map((call) => run(call).catch((error) => error.message)));
}

beforeAll(async () => {
  writeSite();
  site = await serveFolder(folder);
  webkit = await launchWebKit();
  await webkit.open(`${site.url}/taskpane.html?${MAC_HOST_INFO}`);
  const parameterLists = Object.fromEntries(
    CATALOGUE.map(({ name, parameters }) => [name, parameters.map((one) => !!one.repeating)]),
  );
  const calls = Object.values(PINNED).map(({ call }) => call);
  outcomes = await webkit.evaluate(callAll, calls, parameterLists);
});

afterAll(async () => {
  await webkit?.close();
  await site?.close();
  rmSync(folder, { recursive: true });
});

test.each(Object.keys(PINNED).map((name, at) => [name, at]))(
  "%s gives the pinned result in WebKit",
  (name, at) => {
    const { result } = PINNED[name];
    expect(asPinned(outcomes[at], result)).toEqual(rowsOf(result));
  },
);

test("the pane opens, every view shows, and the Group view draws its figures", async () => {
  const seen = await webkit.evaluate(async () => {
    const until = async (selector: string) => {
      while (!document.querySelector(selector)) await new Promise((go) => setTimeout(go, 50));
    };
    window.fakeExcel.showPane();
    await until("[role=tab]");
    const tabs = [...document.querySelectorAll("[role=tablist]")[0].querySelectorAll("[role=tab]")];
    const views = [];
    for (const tab of tabs) {
      tab.click();
      await new Promise((go) => setTimeout(go, 300));
      if (tab.textContent.includes("Group")) await until("[role=img] svg rect");
      views.push(document.querySelector("[role=tabpanel]:not([hidden])").innerText);
    }
    return { views, platform: window.Office.context.platform, faults: window.faults };
  });
  expect(seen).toMatchObject({ platform: "Mac", faults: [] });
  expect(seen.views.length).toBeGreaterThan(5);
  expect(seen.views.filter((text) => text.length < 40 || /could not be shown/.test(text))).toEqual(
    [],
  );
});
