import { PlatformType, Utilities } from "@microsoft/office-js-helpers";
import type { DecimalMark } from "../../cells/number";
import { decimalMarkIn } from "../../taskpane/typed-number";
import { inBatch, supports } from "./batch";

/** Excel's own, which the user may have set apart from the system's; else that of the language. */
export async function decimalMark(): Promise<DecimalMark> {
  const ask = async (context: Excel.RequestContext): Promise<string | undefined> => {
    if (!supports("1.11")) return undefined;
    const application = context.workbook.application.load("decimalSeparator");
    await context.sync();
    return application.decimalSeparator;
  };
  const mark = await inBatch(ask).catch(() => undefined);
  return mark === "," || mark === "." ? mark : decimalMarkIn(Office.context.contentLanguage);
}

export function hostName(): string {
  const names = new Map([
    [PlatformType.PC, "Excel on Windows"],
    [PlatformType.MAC, "Excel on Mac"],
    [PlatformType.OFFICE_ONLINE, "Excel on the web"],
  ]);
  return names.get(Utilities.platform) ?? "Excel";
}

/** office.js throws here in an Excel that cannot report its theme. */
function officeTheme(): Partial<Office.OfficeTheme> | undefined {
  try {
    return Office.context.officeTheme;
  } catch {
    return undefined;
  }
}

/** Some versions of Excel report no theme, and older ones only its colours. */
export function isDark(): boolean | undefined {
  const theme = officeTheme();
  const green = /^#?..(..)..$/.exec(theme?.bodyBackgroundColor ?? "")?.[1];
  return theme?.isDarkTheme ?? (green === undefined ? undefined : parseInt(green, 16) < 128);
}
