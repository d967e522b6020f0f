export type Formula = readonly [name: string, ...args: unknown[]];
