import type { Workbook } from "../../taskpane/workbook";

/**
 * The store and key for this document on this device. A workbook that was never saved has no
 * address to tell it from the next, so its drafts last only as long as it stays open.
 */
function localPlace(key: string): [Storage, string] {
  const { partitionKey = "", document } = Office.context;
  const hasAddress = /[\\/]/.test(document.url ?? "");
  return [
    hasAddress ? localStorage : sessionStorage,
    `${partitionKey}${key} ${document.url ?? ""}`,
  ];
}

export const settings: Pick<Workbook, "loadSetting" | "saveSetting" | "loadLocal" | "saveLocal"> = {
  loadSetting: (key) => Office.context.document.settings.get(key),
  saveSetting(key, value) {
    const stored = Office.context.document.settings;
    stored.set(key, value);
    return new Promise((resolve, reject) =>
      stored.saveAsync(({ status, error }) =>
        status === Office.AsyncResultStatus.Succeeded
          ? resolve()
          : reject(new Error(error.message)),
      ),
    );
  },
  loadLocal(key) {
    try {
      const [store, name] = localPlace(key);
      return store.getItem(name);
    } catch {
      // Where storage is forbidden, saving says so.
      return undefined;
    }
  },
  saveLocal(key, value) {
    const [store, name] = localPlace(key);
    store.setItem(name, value);
  },
};
