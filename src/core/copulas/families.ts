import type { ArchimedeanFamily } from "./archimedean-family";
import { clayton } from "./archimedean/clayton";
import { frank } from "./archimedean/frank";
import { gumbel } from "./archimedean/gumbel";
import { joe } from "./archimedean/joe";

export const ARCHIMEDEAN_FAMILIES: readonly ArchimedeanFamily[] = [clayton, gumbel, frank, joe];

export function archimedeanFamily(name: string): ArchimedeanFamily {
  return ARCHIMEDEAN_FAMILIES.find((family) => family.name === name)!;
}
