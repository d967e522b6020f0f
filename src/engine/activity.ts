import { sum } from "../core/numerics/arrays";
import type { Caller } from "./caller";
import type { Run } from "./run";
import type { RunStatus } from "./runner";

interface Wait {
  readonly caller: Caller;
  readonly run: Run;
}

/** How far a caller has come that makes many calls, in steps. It keeps these counts itself. */
export interface Plan {
  total: number;
  done: number;
  running: number;
}

interface Group {
  readonly id: number;
  readonly waits: Set<Wait>;
  readonly plans: Map<Plan, Caller>;
  finished: number;
}

function progressOf({ waits, plans, finished }: Group): number {
  const underWay = sum([...waits].map(({ run }) => run.progress));
  if (plans.size === 0) return (finished + underWay) / (finished + waits.size);
  const share = waits.size > 0 ? underWay / waits.size : 0;
  const all = [...plans.keys()];
  const done = sum(all.map((plan) => plan.done + share * plan.running));
  return Math.min(1, done / Math.max(1, sum(all.map(({ total }) => total))));
}

/** What is being waited for, by worksheet function, so that a filled grid shows as one line. */
export class Activity {
  private readonly groups = new Map<string, Group>();
  private lastId = 0;

  /** Returns the function that ends the wait. */
  begin(caller: Caller, run: Run): () => void {
    const group = this.groupOf(caller);
    const wait = { caller, run };
    group.waits.add(wait);
    return () => {
      group.waits.delete(wait);
      group.finished++;
      this.tidy(caller, group);
    };
  }

  /** Keeps the caller in view between its runs. Returns the function that ends that. */
  follow(caller: Caller, plan: Plan): () => void {
    const group = this.groupOf(caller);
    group.plans.set(plan, caller);
    return () => {
      group.plans.delete(plan);
      this.tidy(caller, group);
    };
  }

  callers(id?: number): Set<Caller> {
    const groups = [...this.groups.values()].filter((group) => id === undefined || group.id === id);
    return new Set(
      groups.flatMap(({ waits, plans }) => [
        ...[...waits].map(({ caller }) => caller),
        ...plans.values(),
      ]),
    );
  }

  status(): RunStatus[] {
    return [...this.groups].map(([label, group]) => ({
      id: group.id,
      label,
      progress: progressOf(group),
      callers: this.callers(group.id).size,
    }));
  }

  private groupOf({ label }: Caller): Group {
    const group = this.groups.get(label) ?? {
      id: ++this.lastId,
      waits: new Set(),
      plans: new Map(),
      finished: 0,
    };
    this.groups.set(label, group);
    return group;
  }

  private tidy({ label }: Caller, group: Group): void {
    if (group.waits.size === 0 && group.plans.size === 0) this.groups.delete(label);
  }
}
