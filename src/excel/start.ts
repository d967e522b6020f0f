import { browserEngine } from "../engine/browser";

/** What office.js passes to `onReady` in a shared runtime, beyond its published type. */
interface Readiness {
  readonly host: Office.HostType | null;
  readonly addin?: { readonly visibilityMode?: string } | null;
}

const part = (id: string): HTMLElement => document.getElementById(id) as HTMLElement;

let requested = false;

/** The pane's code is several times the size of the functions', so it waits until it is seen. */
async function openPane(): Promise<void> {
  if (requested) return;
  requested = true;
  try {
    const { showPane } = await import(/* webpackChunkName: "pane" */ "./pane");
    showPane(part("pane"));
  } catch (error) {
    console.error(error);
    part("status").textContent = "The pane could not be loaded. Formulas are not affected.";
    part("retry").hidden = false;
    requested = false;
  }
}

function isShown({ addin }: Readiness): boolean {
  if (addin?.visibilityMode === "Hidden") return false;
  return addin?.visibilityMode === "Taskpane" || (!document.hidden && window.innerWidth > 0);
}

function start(readiness: Readiness): void {
  if (!readiness.host) {
    part("status").textContent = "This page runs inside Excel: choose Conglo on the Home tab.";
    return;
  }
  void browserEngine().warm();
  part("retry").addEventListener("click", openPane);
  if (isShown(readiness)) return void openPane();
  // The pane may have opened before Excel's event was listened to. Any of these shows that it has.
  for (const sign of ["resize", "focus", "pointerover"]) {
    window.addEventListener(sign, openPane, { once: true });
  }
  Office.addin
    .onVisibilityModeChanged(({ visibilityMode }) => {
      if (visibilityMode === Office.VisibilityMode.taskpane) void openPane();
    })
    .catch(console.error);
}

void Office.onReady(start);
