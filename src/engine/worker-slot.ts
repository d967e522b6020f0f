import { type Remote, wrap } from "comlink";
import type { ProgressMessage, StartThread, Thread, WorkerService } from "./protocol";

export class WorkerDied extends Error {}

export interface Assignment {
  readonly service: Remote<WorkerService>;
  readonly slot: WorkerSlot;
}

/** A place in the pool. Its thread starts on first use, and again after it has died. */
export class WorkerSlot {
  cachedBytes = 0;
  private live?: { readonly thread: Thread; readonly service: Remote<WorkerService> };
  private current?: {
    readonly onProgress: (fraction: number) => void;
    readonly fail: (error: WorkerDied) => void;
  };

  constructor(
    private readonly startThread: StartThread,
    readonly cacheBudget: number,
  ) {}

  /** Rejects with WorkerDied if the thread is lost before it answers. */
  async perform<Answer>(
    send: (assignment: Assignment) => Promise<Answer>,
    onProgress: (fraction: number) => void,
  ): Promise<Answer> {
    const { thread, service } = (this.live ??= this.start());
    thread.setBusy(true);
    try {
      return await new Promise<Answer>((resolve, fail) => {
        this.current = { onProgress, fail };
        send({ service, slot: this }).then(resolve, fail);
      });
    } finally {
      this.current = undefined;
      thread.setBusy(false);
    }
  }

  clearCache(): void {
    this.cachedBytes = 0;
    void this.live?.service.clearCache();
  }

  stop(reason: string): void {
    this.live?.thread.terminate();
    this.live = undefined;
    this.cachedBytes = 0;
    this.current?.fail(new WorkerDied(reason));
  }

  private start(): NonNullable<WorkerSlot["live"]> {
    const thread = this.startThread((reason) => {
      if (this.live?.thread === thread) this.stop(reason);
    });
    thread.endpoint.addEventListener("message", (event) => {
      const { progress } = (event as MessageEvent<Partial<ProgressMessage>>).data;
      if (progress !== undefined) this.current?.onProgress(progress);
    });
    return { thread, service: wrap<WorkerService>(thread.endpoint) };
  }
}
