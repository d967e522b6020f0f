import type { Picture } from "./picture";

/** Pixels for each of the drawing's own, which is sharp enough to print. */
const PNG_SCALE = 3;
const MAX_NAME_LENGTH = 80;
/** A browser may read the file some time after the click. */
const KEEP_URL_MS = 60_000;

export function download(file: Blob, name: string): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(file);
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), KEEP_URL_MS);
}

function fileName({ title }: Picture, extension: string): string {
  const safe = title.replace(/[\\/:*?"<>|\s]+/g, " ").trim();
  return `${safe.slice(0, MAX_NAME_LENGTH) || "Chart"}.${extension}`;
}

async function pngOf({ svg, width, height }: Picture): Promise<Blob> {
  const image = new Image();
  image.src = `data:image/svg+xml;charset=utf-8,${encodeURIComponent(svg)}`;
  await image.decode();
  const canvas = document.createElement("canvas");
  [canvas.width, canvas.height] = [width * PNG_SCALE, height * PNG_SCALE];
  canvas.getContext("2d")!.drawImage(image, 0, 0, canvas.width, canvas.height);
  const png = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve, "image/png"));
  if (!png) throw new Error("The chart is too large for a PNG. Save it as SVG.");
  return png;
}

async function copy(picture: Picture): Promise<string> {
  try {
    // Safari takes the item only during the click, so it is given the promise of the image.
    await navigator.clipboard.write([new ClipboardItem({ "image/png": pngOf(picture) })]);
  } catch (cause) {
    throw new Error("The browser refused the clipboard. Save the chart instead.", { cause });
  }
  return "Copied.";
}

interface WayOut {
  readonly label: string;
  /** Resolves with what to tell the user, where the browser shows nothing itself. */
  send(picture: Picture): Promise<string | void>;
}

/** The ways in which a chart can leave the pane or the workbench. */
export const WAYS_OUT: readonly WayOut[] = [
  { label: "Copy", send: copy },
  {
    label: "Save PNG",
    send: async (picture) => download(await pngOf(picture), fileName(picture, "png")),
  },
  {
    label: "Save SVG",
    send: async (picture) =>
      download(new Blob([picture.svg], { type: "image/svg+xml" }), fileName(picture, "svg")),
  },
];
