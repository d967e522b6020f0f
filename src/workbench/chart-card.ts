import type { Rows } from "../cells/cell";
import { pictureOf } from "../taskpane/charts/picture";
import { WAYS_OUT } from "../taskpane/charts/picture-out";
import { plotOf } from "./chart-plot";
import type { PlacedChart } from "./chart-store";
import { button, element } from "./element";

/** The card's padding, and the room that its title, legend and buttons take. */
const MARGINS = { width: 26, height: 84 };
/** A press that moves by fewer pixels is a click. */
const MIN_DRAG = 4;

const ARROWS: Readonly<Record<string, readonly [rows: number, columns: number]>> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
};

export interface ChartHandlers {
  remove(): void;
  moveByCells(rows: number, columns: number): void;
  moveByPixels(x: number, y: number): void;
}

function makeDraggable(card: HTMLElement, handlers: ChartHandlers): void {
  card.addEventListener("pointerdown", (start) => {
    if (start.button !== 0 || (start.target as Element).closest("button")) return;
    const drag = new AbortController();
    const { signal } = drag;
    const offset = (now: PointerEvent): [number, number] => [now.x - start.x, now.y - start.y];
    const follow = (now: PointerEvent): void => {
      card.style.transform = `translate(${offset(now).join("px, ")}px)`;
    };
    const drop = (now: PointerEvent): void => {
      drag.abort();
      card.style.transform = "";
      if (Math.hypot(...offset(now)) >= MIN_DRAG) handlers.moveByPixels(...offset(now));
    };
    card.setPointerCapture(start.pointerId);
    card.addEventListener("pointermove", follow, { signal });
    card.addEventListener("lostpointercapture", drop, { signal });
  });
}

/** A chart as an object on the sheet, which can be selected, moved, copied, saved and removed. */
export function chartCard(
  chart: PlacedChart,
  rows: Rows,
  { width, height }: Readonly<Record<"width" | "height", number>>,
  handlers: ChartHandlers,
): HTMLElement {
  const { drawing, legend } = plotOf(chart, rows, width - MARGINS.width, height - MARGINS.height);
  const outcome = element("span", { role: "status" });
  const buttons = WAYS_OUT.map(({ label, send }) =>
    button(label, async () => {
      const sent = send(pictureOf({ title: chart.title, drawing, legend }));
      outcome.textContent = (await sent.catch((error: Error) => error.message)) ?? "";
    }),
  );
  const swatches = legend.map(([label, colour]) =>
    element("span", {}, element("i", { style: `background:${colour}` }), label),
  );
  const card = element(
    "div",
    { class: "chart", role: "group", "aria-label": chart.title, tabindex: "0" },
    element("h2", {}, chart.title),
    drawing,
    element("p", { class: "legend" }, ...swatches),
    element("p", { class: "buttons" }, outcome, ...buttons, button("Remove", handlers.remove)),
  );
  card.addEventListener("keydown", (event) => {
    if (event.key === "Delete" || event.key === "Backspace") handlers.remove();
    else if (event.key in ARROWS) handlers.moveByCells(...ARROWS[event.key]);
    else if (event.key === "c" && (event.ctrlKey || event.metaKey)) buttons[0].click();
    else return;
    event.preventDefault();
  });
  makeDraggable(card, handlers);
  return card;
}
