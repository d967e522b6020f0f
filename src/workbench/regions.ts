/** Where Univer takes the keys for the selected cell. */
const CELL_EDITOR = "#__editor___INTERNAL_EDITOR__DOCS_NORMAL";

/** Tab moves between cells, so F6 leaves the grid, as in Excel: to the pane, the bar and back. */
export function moveFocusByF6(pane: HTMLElement, bar: HTMLElement): void {
  const move = (event: KeyboardEvent): void => {
    if (event.key !== "F6") return;
    event.preventDefault();
    event.stopPropagation();
    const stops = [
      document.querySelector<HTMLElement>(CELL_EDITOR),
      pane.querySelector<HTMLElement>('[role="tab"][aria-selected="true"]'),
      bar.querySelector("button"),
    ];
    const here = 1 + [pane, bar].findIndex((region) => region.contains(document.activeElement));
    stops.at((here + (event.shiftKey ? -1 : 1)) % stops.length)?.focus();
  };
  window.addEventListener("keydown", move, { capture: true });
}
