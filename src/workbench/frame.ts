import { VERSION } from "../version";
import { button, element } from "./element";
import "./frame.css";
import type { Problem } from "./problems";
import { moveFocusByF6 } from "./regions";
import { splitter } from "./splitter";

const PROBLEMS_LISTED = 20;

/** The page around the spreadsheet: its bar, the list of errors and the dock for the pane. */
export class Frame {
  readonly grid = element("div", { class: "grid" });
  readonly pane = element("aside", { class: "pane", "aria-label": "Conglo pane" });
  private readonly status = element("span", { class: "status", role: "status" });
  private readonly unsaved = element("b", { class: "unsaved", hidden: "" }, "Not saved");
  private readonly actions = element("span", { class: "actions" });
  private readonly warning = element("p", { class: "warning", role: "alert", hidden: "" });
  private readonly problems = element("section", { class: "problems", "aria-label": "Errors" });
  private listed = "";
  private state = "";
  private task?: string;

  constructor(parent: HTMLElement) {
    const name = element("h1", {}, "Conglo workbench ", element("small", {}, VERSION));
    const sheets = element("main", {}, this.warning, this.grid, this.problems);
    this.problems.hidden = true;
    parent.append(
      element("header", { class: "bar" }, name, this.status, this.unsaved, this.actions),
      element("div", { class: "desk" }, sheets, splitter(this.pane), this.pane),
    );
    moveFocusByF6(this.pane, this.actions);
  }

  addAction(label: string, action: () => void): void {
    this.actions.append(button(label, action));
  }

  warn(message: string): void {
    this.warning.replaceChildren(
      message,
      button("Dismiss", () => (this.warning.hidden = true)),
    );
    this.warning.hidden = false;
  }

  showSaved(succeeded: boolean): void {
    this.unsaved.hidden = succeeded;
  }

  showStatus(text: string): void {
    this.state = text;
    const shown = this.task ?? text;
    if (this.status.textContent !== shown) this.status.textContent = shown;
  }

  /** Names a task in the bar while it runs. */
  async during<Result>(task: string, run: () => Promise<Result>): Promise<Result> {
    this.task = task;
    this.showStatus(this.state);
    try {
      return await run();
    } finally {
      this.task = undefined;
      this.showStatus(this.state);
    }
  }

  showProblems(problems: readonly Problem[], goTo: (problem: Problem) => void): void {
    // Rebuilding an unchanged list would take the focus and the scroll position from it.
    const listing = JSON.stringify(problems);
    if (listing === this.listed) return;
    this.listed = listing;

    const items = problems.slice(0, PROBLEMS_LISTED).map((problem) => {
      const link = button(problem.area.relative, () => goTo(problem));
      return element("li", {}, link, element("b", {}, problem.code), problem.message);
    });
    const more = problems.length - items.length;
    if (more > 0) items.push(element("li", {}, `${more} more on this sheet`));
    this.problems.replaceChildren(element("ul", {}, ...items));
    this.problems.hidden = problems.length === 0;
  }
}
