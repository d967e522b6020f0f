import { badInput } from "../../core/failure";
import { sum } from "../../core/numerics/arrays";
import type { RareEvent } from "../../core/stress/event-mixture";
import type { Input } from "../cell";
import { PROBABILITY } from "../number";
import { namesOf, readTable } from "../table";
import { defineTable } from "../table-layout";
import { rounded } from "../text";

const MAX_EVENTS = 250;

export const EVENTS = defineTable({
  columns: {
    name: ["event", "scenario", "event name"],
    probability: ["prob", "chance", "likelihood", "annual probability"],
    loss: ["impact", "amount", "extra loss"],
  },
  required: ["name", "probability", "loss"],
  label: "name",
});

export function readEvents(input: Input): { names: string[]; events: RareEvent[] } {
  const table = readTable(input, EVENTS);
  const names = namesOf(input, table, MAX_EVENTS);
  const events = table.rows.map((row) => ({
    probability: row.number("probability", PROBABILITY),
    loss: row.number("loss"),
  }));
  const total = sum(events.map(({ probability }) => probability));
  if (total > 1 + 1e-12) {
    throw badInput(
      `${input.name}: the probabilities add up to ${rounded(total, 12)}. At most one event happens in a year, so their sum must be at most 1.`,
    );
  }
  return { names, events };
}
