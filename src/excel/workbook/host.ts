import { PlatformType, Utilities } from "@microsoft/office-js-helpers";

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
