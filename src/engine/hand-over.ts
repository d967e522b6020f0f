import { transfer } from "comlink";
import type { Parts } from "./protocol";

/** The memory of the arrays that `pick` finds in some data, for it to move to another thread uncopied. */
function buffersIn(data: unknown, pick: (value: object) => unknown): ArrayBuffer[] {
  const buffers = new Set<ArrayBuffer>();
  const visit = (value: unknown): void => {
    if (typeof value !== "object" || value === null) return;
    const picked = pick(value);
    if (ArrayBuffer.isView(picked)) {
      if (!String(picked.buffer).includes("Shared")) buffers.add(picked.buffer as ArrayBuffer);
    } else if (!ArrayBuffer.isView(value)) {
      Object.values(value).forEach(visit);
    }
  };
  visit(data);
  return [...buffers];
}

/** For a worker's summaries. Only of kept tails is it certain that nothing else holds their memory. */
export function withTailsMoved<Message extends object>(message: Message): Message {
  return transfer(
    message,
    buffersIn(message, (value) => "cutoff" in value && "losses" in value && value.losses),
  );
}

/** For summaries that are only passing through. The sender can no longer read them. */
export function withSummariesMoved(parts: readonly Parts[]): readonly Parts[] {
  return transfer(
    parts,
    buffersIn(
      parts.map(({ summaries }) => summaries),
      (value) => value,
    ),
  );
}
