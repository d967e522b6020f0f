import { invoke } from "../functions/invoke";
import { nodeEngine } from "./engine";
import type { Argument, Result } from "./types";

export async function call(name: string, ...args: Argument[]): Promise<Result> {
  return invoke(nodeEngine(), name, args);
}
