/** A page's lines without what Prettier changes: it pads the tables and escapes some characters. */
export function bareLines(text: string) {
  return text.split("\n").map((line) => line.replace(/-{2,}/g, "--").replace(/[\\ \r]/g, ""));
}
