import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import type { Frame, Page } from "playwright-core";
import { DIST, useSite } from "../support/browser";
import { installHost, OFFICE_CDN, OFFICE_COPY, outcomeOf } from "../support/fake-excel";
import {
  installMacBridge,
  installWebBridge,
  MAC_HOST_INFO,
  WEB_HOST_INFO,
} from "../support/host-bridges";

const site = useSite("addin");

/** office.js trusts only Office's own names for its parent. Both are answered by routes here. */
const WEB_HOST = "https://excel.officeapps.live.com";
const ADDIN = "https://conglo.test";

async function hostPage(bridge: () => void) {
  const page = await site.newPage();
  const fetched: string[] = [];
  await page.route(`${OFFICE_CDN}**`, (route) => {
    fetched.push(route.request().url().slice(OFFICE_CDN.length));
    return route.fulfill({ path: path.join(OFFICE_COPY, fetched.at(-1)) });
  });
  await page.addInitScript(`(${installHost})(false); (${bridge})();`);
  return { page, fetched };
}

async function expectToWork(page: Page, addin: Frame, platform: string) {
  await page.evaluate("fakeExcel.ready");
  expect(await addin.evaluate("Office.context.platform")).toBe(platform);
  const outcome = async (callId: number, copula: string) => {
    const args = JSON.stringify([[[0.1, 0.2]], [[copula]], [["P2"]], null]);
    await page.evaluate(`fakeExcel.invoke(${callId}, "JOINTDEFAULT", ${args})`);
    return outcomeOf(await page.evaluate(`fakeExcel.result(${callId})`));
  };
  expect(await outcome(1, "independent")).toEqual({ value: [[expect.closeTo(0.02, 12)]] });
  expect(await outcome(2, "gumbl")).toEqual({
    error: "#VALUE!",
    message: expect.stringContaining("gumbel"),
  });
  await page.evaluate("fakeExcel.showPane()");
  await addin.getByRole("tab", { name: "Group" }).waitFor();
  await page.context().close();
}

test("booted as on a Mac, the functions answer and the pane opens", async () => {
  const { page, fetched } = await hostPage(installMacBridge);
  await page.goto(`/taskpane.html?${MAC_HOST_INFO}`);
  await expectToWork(page, page.mainFrame(), "Mac");
  expect(fetched).toContain("excel-mac-16.00.js");
});

test("booted as on the web, in a frame of another origin, they do too", async () => {
  const { page, fetched } = await hostPage(installWebBridge);
  await page.context().route(`${ADDIN}/**`, (route) => {
    const { pathname } = new URL(route.request().url());
    return route.fulfill({ path: path.join(DIST, "addin", pathname) });
  });
  const address = `${ADDIN}/taskpane.html?${WEB_HOST_INFO}#&_serializer_version=1&_xdm_Info=1|2|${WEB_HOST}`;
  const sandbox = "allow-scripts allow-same-origin allow-forms allow-popups";
  const body = `<iframe sandbox="${sandbox}" src="${address}" width="350" height="700"></iframe>`;
  await page.route(`${WEB_HOST}/**`, (route) => route.fulfill({ contentType: "text/html", body }));
  await page.goto(WEB_HOST);
  await expectToWork(page, page.frames()[1], "OfficeOnline");
  expect(fetched).toContain("excel-web-16.00.js");
});

test("no library brings a lookbehind into the add-in, which Safari 15.4 could not read", () => {
  const folder = path.join(DIST, "addin");
  const scripts = readdirSync(folder).filter((file) => file.endsWith(".js"));
  expect(scripts.length).toBeGreaterThan(10);
  const hasLookbehind = (file) => /\(\?<[=!]/.test(readFileSync(path.join(folder, file), "utf8"));
  expect(scripts.filter(hasLookbehind)).toEqual([]);
});
