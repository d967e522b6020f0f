import { createRoot } from "react-dom/client";
import { Pane } from "./pane";
import type { Host } from "./pane-context";

/** Shows the pane in the element, whose height it fills. Returns the way to remove it. */
export function mountPane(element: HTMLElement, host: Host): () => void {
  const root = createRoot(element);
  void host.workbook
    .decimalMark()
    .then((mark) => root.render(<Pane {...host} decimalMark={mark} />));
  return () => root.unmount();
}
