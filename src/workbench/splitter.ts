import { element } from "./element";

/** The narrowest that Excel makes a task pane. */
const NARROWEST = 320;
const INITIAL = 380;
const LEFT_FOR_SHEET = 360;
const KEY_STEPS: Partial<Record<string, number>> = { ArrowLeft: 20, ArrowRight: -20 };

/** A handle that sets the width of the pane to its right, by dragging or with the arrow keys. */
export function splitter(pane: HTMLElement): HTMLElement {
  const handle = element("div", {
    class: "splitter",
    role: "separator",
    tabindex: "0",
    "aria-label": "Width of the pane",
    "aria-orientation": "vertical",
    "aria-valuemin": String(NARROWEST),
  });
  let width = INITIAL;
  const resize = (wanted: number): void => {
    const widest = Math.max(NARROWEST, window.innerWidth - LEFT_FOR_SHEET);
    width = Math.round(Math.min(widest, Math.max(NARROWEST, wanted)));
    pane.style.width = `${width}px`;
    handle.setAttribute("aria-valuenow", String(width));
    handle.setAttribute("aria-valuemax", String(widest));
  };

  handle.addEventListener("pointerdown", (event) => handle.setPointerCapture(event.pointerId));
  handle.addEventListener("pointermove", (event) => {
    if (handle.hasPointerCapture(event.pointerId)) {
      resize(window.innerWidth - event.clientX - handle.offsetWidth / 2);
    }
  });
  handle.addEventListener("keydown", ({ key }) => resize(width + (KEY_STEPS[key] ?? 0)));
  window.addEventListener("resize", () => resize(width));
  resize(width);
  return handle;
}
