import { transfer } from "comlink";

function collectTails(value: unknown, buffers: Set<ArrayBuffer>): void {
  if (typeof value !== "object" || value === null || ArrayBuffer.isView(value)) return;
  if ("cutoff" in value && "losses" in value && ArrayBuffer.isView(value.losses)) {
    buffers.add(value.losses.buffer as ArrayBuffer);
  } else {
    for (const item of Object.values(value)) collectTails(item, buffers);
  }
}

/**
 * Marks a message so that the kept tails in it move to the other thread, and are not copied. They
 * are most of a summary, and nothing else holds their memory. The sender can no longer read them.
 */
export function withTailsMoved<Message extends object>(message: Message): Message {
  const buffers = new Set<ArrayBuffer>();
  collectTails(message, buffers);
  return transfer(message, [...buffers]);
}
