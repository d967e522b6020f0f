import { readFileSync } from "node:fs";
import type { Locator } from "playwright-core";

/** Presses "Save PNG" or "Save SVG" under a chart, and gives the file. */
export async function savedPicture(chart: Locator, kind: "PNG" | "SVG") {
  const saving = chart.page().waitForEvent("download");
  await chart
    .getByRole("button", { name: `Save ${kind}` })
    .first()
    .click();
  const download = await saving;
  return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
}

/** The size that a PNG's header states. */
export function pngSize(bytes: Buffer) {
  expect(bytes.toString("latin1", 1, 4)).toBe("PNG");
  return { width: bytes.readUInt32BE(16), height: bytes.readUInt32BE(20) };
}
