import type { Caller } from "./caller";
import type { Run } from "./run";
import type { RunStatus } from "./runner";

interface Wait {
  readonly caller: Caller;
  readonly run: Run;
}

interface Group {
  readonly id: number;
  readonly waits: Set<Wait>;
  finished: number;
}

/** What is being waited for, by worksheet function, so that a filled grid shows as one line. */
export class Activity {
  private readonly groups = new Map<string, Group>();
  private lastId = 0;

  /** Returns the function that ends the wait. */
  begin(caller: Caller, run: Run): () => void {
    const group = this.groups.get(caller.label) ?? {
      id: ++this.lastId,
      waits: new Set<Wait>(),
      finished: 0,
    };
    this.groups.set(caller.label, group);
    const wait = { caller, run };
    group.waits.add(wait);
    return () => {
      group.waits.delete(wait);
      group.finished++;
      if (group.waits.size === 0) this.groups.delete(caller.label);
    };
  }

  callers(id?: number): Set<Caller> {
    const groups = [...this.groups.values()].filter((group) => id === undefined || group.id === id);
    return new Set(groups.flatMap(({ waits }) => [...waits].map(({ caller }) => caller)));
  }

  status(): RunStatus[] {
    return [...this.groups].map(([label, { id, waits, finished }]) => {
      const done = [...waits].reduce((total, { run }) => total + run.progress, finished);
      return {
        id,
        label,
        progress: done / (finished + waits.size),
        callers: this.callers(id).size,
      };
    });
  }
}
