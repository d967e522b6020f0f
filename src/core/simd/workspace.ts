import { pair, Routine } from "./wasm";

const PAGE_BYTES = 65_536;

export type Compiled = (...parameters: number[]) => number;

/** A WebAssembly memory, and the means to compile routines that work on it. */
export class Workspace {
  readonly doubles: Float64Array;
  readonly words: Int32Array;
  private readonly memory: WebAssembly.Memory;

  constructor(bytes: number) {
    this.memory = new WebAssembly.Memory({ initial: Math.ceil(bytes / PAGE_BYTES) });
    this.doubles = new Float64Array(this.memory.buffer);
    this.words = new Int32Array(this.memory.buffer);
  }

  compile(bytes: Uint8Array<ArrayBuffer>): Compiled {
    const module = new WebAssembly.Module(bytes);
    return new WebAssembly.Instance(module, { m: { m: this.memory } }).exports.run as Compiled;
  }

  /** `length` doubles from a byte address on. */
  view(address: number, length: number): Float64Array {
    return new Float64Array(this.memory.buffer, address, length);
  }
}

function tryWorkspace(bytes: number): Workspace | null {
  try {
    const workspace = new Workspace(bytes);
    const probe = new Routine([]);
    workspace.compile(probe.assemble(probe.local("pair").set(pair.min(pair.zero, pair.zero))));
    return workspace;
  } catch {
    return null;
  }
}

/**
 * One workspace for the thread, made on first use. Null where the webview lacks WebAssembly SIMD or
 * forbids it; callers then take a plain route that does the same arithmetic in the same order.
 */
export function lazyWorkspace(bytes: number): () => Workspace | null {
  let workspace: Workspace | null | undefined;
  return () => (workspace === undefined ? (workspace = tryWorkspace(bytes)) : workspace);
}
