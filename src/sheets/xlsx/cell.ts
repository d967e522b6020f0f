import { isError, type Value } from "../value";
import { cellText } from "./xml";

/**
 * A cell's `t` attribute and the XML of its value. Text that was typed is stored in the cell, so
 * that the shared strings stay as they are. `prefix` is that of the sheet's namespace, if any.
 */
export function storedValue(
  value: Value,
  isComputed: boolean,
  prefix: string = "",
): { type?: string; xml: string } {
  const v = (text: string): string => `<${prefix}v>${text}</${prefix}v>`;
  if (value === null) return { xml: "" };
  if (typeof value === "number") return { xml: v(String(value)) };
  if (typeof value === "boolean") return { type: "b", xml: v(value ? "1" : "0") };
  if (isError(value)) return { type: "e", xml: v(cellText(value.code)) };
  if (isComputed) return { type: "str", xml: v(cellText(value)) };
  const text = `<${prefix}t xml:space="preserve">${cellText(value)}</${prefix}t>`;
  return { type: "inlineStr", xml: `<${prefix}is>${text}</${prefix}is>` };
}
