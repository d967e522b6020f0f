import { existsSync, readFileSync } from "node:fs";
import type { Browser } from "playwright-core";

/** Reads the memory of the process that holds the page and its workers. Only Linux tells it. */
export async function rendererMemory(browser: Browser) {
  const session = await browser.newBrowserCDPSession();
  const { processInfo } = await session.send("SystemInfo.getProcessInfo");
  const files = processInfo.flatMap(({ type, id }) =>
    type === "renderer" ? `/proc/${id}/status` : [],
  );
  const megabytes = (field: string) => {
    const sizes = files
      .filter((file) => existsSync(file))
      .map((file) => Number(readFileSync(file, "utf8").match(`${field}:\\s*(\\d+)`)?.[1] ?? 0));
    return sizes.length > 0 ? Math.max(...sizes) / 1024 : undefined;
  };
  return { now: () => megabytes("VmRSS"), peak: () => megabytes("VmHWM") };
}
