import { element } from "../element";

/** Shows a dialog, and resolves with the label of the button chosen, or "" for Cancel. */
export function ask(
  title: string,
  content: readonly (Node | string)[],
  ...choices: string[]
): Promise<string> {
  const buttons = choices.map((choice) => element("button", { value: choice }, choice));
  const form = element(
    "form",
    { method: "dialog" },
    ...buttons,
    element("button", { value: "" }, "Cancel"),
  );
  const paragraphs = content.map((part) =>
    typeof part === "string" ? element("p", {}, part) : part,
  );
  const dialog = element(
    "dialog",
    { class: "question", "aria-label": title },
    element("h2", {}, title),
    ...paragraphs,
    form,
  );
  document.body.append(dialog);
  dialog.showModal();
  return new Promise((resolve) =>
    dialog.addEventListener("close", () => {
      dialog.remove();
      resolve(dialog.returnValue);
    }),
  );
}

/** Nothing if there are no items. */
export function headedList(
  heading: string,
  items: readonly string[],
  most: number = 12,
): (Node | string)[] {
  const shown =
    items.length > most ? [...items.slice(0, most - 1), `${items.length - most + 1} more`] : items;
  return items.length === 0
    ? []
    : [heading, element("ul", {}, ...shown.map((item) => element("li", {}, item)))];
}
