import { noSolution } from "../core/failure";
import { times } from "../core/numerics/arrays";
import type { StartThread } from "./protocol";
import { type Assignment, WorkerDied, WorkerSlot } from "./worker-slot";

const SCENARIO_BUDGET = 160 * 2 ** 20;
const ATTEMPTS = 3;
/** Work up to this size may use the spare worker. */
const QUICK_MS = 250;
/** How long a quick order, or a cancellation, waits for a busy worker. */
const PATIENCE_MS = 80;
const AFFINITY_REACH = 32;

export interface Order<Answer> {
  /** Milliseconds of the whole job that this is part of. Shorter jobs go first. */
  readonly jobCost: number;
  /** From 0 to below 1. Like values go to the same worker, which may have their scenarios. */
  readonly affinity?: number;
  /** True if no other worker would have room to keep its scenarios, and so would draw them again. */
  readonly isBound?: boolean;
  wanted(): boolean;
  send(assignment: Assignment): Promise<Answer>;
  onProgress?(fraction: number): void;
}

interface Ticket {
  readonly order: Order<unknown>;
  readonly resolve: (answer: unknown) => void;
  readonly reject: (error: unknown) => void;
  deaths: number;
  startedAt: number;
}

/** Hands orders to workers, shortest job first, and does again what a dead worker left undone. */
export class Pool {
  /** Orders given up on, because their workers kept dying. */
  lostOrders = 0;
  private readonly regulars: readonly WorkerSlot[];
  /** Starts only when a quick order finds all the others deep in long ones. */
  private readonly spare: WorkerSlot;
  private readonly running = new Map<WorkerSlot, Ticket>();
  private queue: Ticket[] = [];
  private review?: ReturnType<typeof setTimeout>;

  constructor(
    startThread: StartThread,
    readonly size: number,
    private readonly onChange: () => void,
  ) {
    this.regulars = times(size, () => new WorkerSlot(startThread, this.cacheBudget));
    this.spare = new WorkerSlot(startThread, 0);
  }

  /** Bytes of scenarios that each worker may keep. */
  get cacheBudget(): number {
    return SCENARIO_BUDGET / this.size;
  }

  get busyWorkers(): number {
    return this.running.size;
  }

  /** Whether a new order would have to wait. */
  get isFull(): boolean {
    return this.running.size + this.queue.length >= this.size;
  }

  get cachedBytes(): number {
    return this.regulars.reduce((bytes, slot) => bytes + slot.cachedBytes, 0);
  }

  /** Resolves to undefined if the order stops being wanted. */
  submit<Answer>(order: Order<Answer>): Promise<Answer | undefined> {
    return new Promise((resolve, reject) => {
      this.enqueue({
        order,
        resolve: resolve as Ticket["resolve"],
        reject,
        deaths: 0,
        startedAt: 0,
      });
      // A job's orders come in one go; seeing them all lets each find its own worker.
      queueMicrotask(() => this.dispatch());
    });
  }

  /** Call when orders have stopped being wanted. */
  prune(): void {
    this.scheduleReview();
  }

  clearCache(): void {
    for (const slot of this.regulars) slot.clearCache();
  }

  private enqueue(ticket: Ticket): void {
    let index = this.queue.length;
    while (index > 0 && this.queue[index - 1].order.jobCost > ticket.order.jobCost) index--;
    this.queue.splice(index, 0, ticket);
  }

  private head(): Ticket | undefined {
    while (this.queue.length > 0 && !this.queue[0].order.wanted()) {
      this.queue.shift()?.resolve(undefined);
    }
    return this.queue[0];
  }

  private dispatch(): void {
    this.regulars.forEach((slot, index) => {
      const ticket = !this.running.has(slot) && this.head() && this.takeFor(index);
      if (ticket) this.start(slot, ticket);
    });
    const waiting = this.head();
    if (!waiting || waiting.order.jobCost > QUICK_MS || this.running.has(this.spare)) return;
    const overdue = Date.now() - PATIENCE_MS;
    const stuck = [...this.running.values()].every(
      ({ order, startedAt }) => order.jobCost > QUICK_MS && startedAt <= overdue,
    );
    if (stuck) this.start(this.spare, this.queue.shift()!);
    else this.scheduleReview();
  }

  private takeFor(worker: number): Ticket | undefined {
    const ownerOf = ({ affinity }: Order<unknown>): number =>
      affinity === undefined ? worker : Math.floor(affinity * this.size);
    const own = this.queue
      .slice(0, AFFINITY_REACH)
      .findIndex(
        ({ order }) =>
          order.jobCost === this.queue[0].order.jobCost &&
          ownerOf(order) === worker &&
          order.wanted(),
      );
    // A bound order waits for its worker, unless another job holds that one up.
    const isFree = ({ order }: Ticket): boolean => {
      if (!order.isBound || ownerOf(order) === worker) return true;
      const current = this.running.get(this.regulars[ownerOf(order)]);
      return current !== undefined && current.order.jobCost > order.jobCost;
    };
    const at = own >= 0 ? own : this.queue.findIndex((one) => isFree(one) && one.order.wanted());
    return at < 0 ? undefined : this.queue.splice(at, 1)[0];
  }

  private start(slot: WorkerSlot, ticket: Ticket): void {
    const { order } = ticket;
    ticket.startedAt = Date.now();
    this.running.set(slot, ticket);
    slot
      .perform(order.send, (fraction) => order.onProgress?.(fraction))
      .then(ticket.resolve, (error: unknown) => this.recover(ticket, error))
      .finally(() => {
        this.running.delete(slot);
        this.dispatch();
        // The spare is seldom needed, and holds memory.
        if (this.running.size === 0) this.spare.stop("idle");
        this.onChange();
      });
  }

  private recover(ticket: Ticket, error: unknown): void {
    if (!(error instanceof WorkerDied)) ticket.reject(error);
    else if (++ticket.deaths < ATTEMPTS) this.enqueue(ticket);
    else {
      this.lostOrders++;
      const advice = "Try again with fewer paths, or reload the add-in.";
      ticket.reject(noSolution(`A worker stopped ${ATTEMPTS} times (${error.message}). ${advice}`));
    }
  }

  /** A busy thread hears no messages, so unwanted work that does not end by itself is killed. */
  private scheduleReview(): void {
    this.review ??= setTimeout(() => {
      this.review = undefined;
      const tickets = this.queue;
      this.queue = tickets.filter(({ order }) => order.wanted());
      for (const { order, resolve } of tickets) if (!order.wanted()) resolve(undefined);
      for (const [slot, { order, startedAt }] of this.running) {
        if (order.wanted()) continue;
        if (Date.now() - startedAt >= PATIENCE_MS) slot.stop("cancelled");
        else this.scheduleReview();
      }
      this.dispatch();
    }, PATIENCE_MS);
  }
}
