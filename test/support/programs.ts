import { execFileSync, spawnSync } from "node:child_process";
import path from "node:path";
import { pathToFileURL } from "node:url";

const works = (command: string, ...args: string[]) => spawnSync(command, args).status === 0;

/** A Python that has openpyxl, if there is one. */
export const python = ["python3", "/usr/bin/python3"].find((one) =>
  works(one, "-c", "import openpyxl"),
);

export const hasLibreOffice = () => works("soffice", "--version");

export const testIf = (condition: unknown) => (condition ? test : test.skip);

/** Has LibreOffice open the file and save it, in this format, in a folder beside it. */
export function convertedByLibreOffice(file: string, format: string, folder: string) {
  const profile = `-env:UserInstallation=${pathToFileURL(path.join(folder, "profile"))}`;
  const out = path.join(folder, "converted");
  const conversion = ["--headless", "--convert-to", format, "--outdir", out, file];
  execFileSync("soffice", [profile, ...conversion], { stdio: "ignore" });
  return path.join(out, `${path.parse(file).name}.${format}`);
}
