import axe from "axe-core";
import type { Workbench } from "../support/workbench";

/** Works the pane as a user does: by the roles and labels of its controls. */
export class Pane {
  constructor(readonly bench: Workbench) {}

  get root() {
    return this.bench.pane;
  }

  get dialog() {
    return this.root.getByRole("dialog");
  }

  section(name: string) {
    return this.root.getByRole("region", { name, exact: true });
  }

  /** Waits until every preview has caught up with its inputs. */
  async settled() {
    await this.root.locator('[aria-busy="true"]').first().waitFor({ state: "detached" });
  }

  async open(view: string) {
    await this.root.getByRole("tab", { name: view }).click();
    await this.settled();
  }

  press(name: string | RegExp, within = this.root) {
    return within.getByRole("button", { name, exact: true }).click();
  }

  answer(choice: string | RegExp) {
    return this.press(choice, this.dialog);
  }

  /** Sets text fields and lists, by label and in this order. */
  async set(fields: Record<string, string>, within = this.root) {
    for (const [label, value] of Object.entries(fields)) {
      const field = within.getByLabel(label, { exact: true });
      const isList = await field.evaluate((element) => element.tagName === "SELECT");
      await (isList ? field.selectOption(value) : field.fill(value));
    }
  }

  /** Opens an entry of a section's list, such as an entity. */
  async entry(section: string, position: number) {
    const entry = this.section(section).locator(":scope > div > details").nth(position);
    if ((await entry.getAttribute("open")) === null) await entry.locator("summary").click();
    return entry;
  }

  /** Waits for a notice that matches, and gives its text. */
  notice(text: RegExp) {
    return this.root.locator("[role=status], [role=alert]").filter({ hasText: text }).innerText();
  }

  async figure(label: string) {
    await this.settled();
    const term = this.root.locator("dt").getByText(label, { exact: true });
    return term.locator("+ dd").innerText();
  }

  async insertOnNewSheet() {
    await this.press("Insert");
    await this.answer("On a new sheet");
    await this.notice(/^Inserted/);
  }

  /** What axe finds, of any gravity, by all its rules or by these. */
  async violations(rules?: string[]) {
    const { page } = this.bench;
    if (!(await page.evaluate(() => "axe" in window))) await page.evaluate(axe.source);
    return this.root.evaluate(async (element, runOnly) => {
      // Midway through a fade, a colour has less contrast than at either end.
      const fades = document.getAnimations().filter((one) => one instanceof CSSTransition);
      await Promise.allSettled(fades.map(({ finished }) => finished));
      const { violations } = await window.axe.run(element, {
        resultTypes: ["violations"],
        ...(runOnly && { runOnly }),
      });
      return violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
    }, rules);
  }
}
