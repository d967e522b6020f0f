import path from "node:path";
import { type Browser, type BrowserContextOptions, chromium } from "playwright-core";
import { serveFolder, type Site } from "../../src/node/static-server";
import { findBrowser } from "./find-browser";

export const DIST = path.resolve(__dirname, "../../dist");

const OFFLINE_FLAGS = [
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-quic",
  "--disable-sync",
  "--disable-gpu",
  "--no-proxy-server",
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost",
];

export function launchBrowser() {
  return chromium.launch({ executablePath: findBrowser(), args: OFFLINE_FLAGS });
}

/**
 * Serves dist/<name> and runs a browser for the tests of the enclosing block. A test fails if a
 * page asks for anything from another host, throws, or logs an error.
 *
 *   const site = useSite("workbench");
 *   const page = await site.newPage({ viewport: { width: 1400, height: 900 } });
 *   await page.goto("/");
 */
export function useSite(name: "addin" | "workbench") {
  let browser: Browser;
  let site: Site;
  const faults: string[] = [];

  beforeAll(async () => {
    site = await serveFolder(path.join(DIST, name));
    browser = await launchBrowser();
  });
  afterEach(() => expect(faults.splice(0)).toEqual([]));
  afterAll(async () => {
    await browser?.close();
    await site?.close();
  });

  return {
    /** For a test that provokes them: the faults so far, which then fail nothing. */
    takeFaults: () => faults.splice(0),
    /** A page with storage of its own. Routes added to it later come before the guard. */
    async newPage(options: BrowserContextOptions = {}) {
      const context = await browser.newContext({ baseURL: site.url, ...options });
      await context.route(
        (url) => url.origin !== site.url,
        (route) => {
          faults.push(`A request left the site: ${route.request().url()}`);
          return route.abort();
        },
      );
      const page = await context.newPage();
      page.on("pageerror", (error) => faults.push(`Uncaught: ${error.stack ?? error.message}`));
      page.on("console", (message) => {
        const text = `${message.text()} ${message.location().url}`;
        // office.js logs this and carries on where a frame may not use storage.
        const isOfficeOwn = /'sessionStorage'[^]*appsforoffice/.test(text);
        if (message.type() === "error" && !isOfficeOwn) faults.push(text);
      });
      return page;
    },
  };
}
