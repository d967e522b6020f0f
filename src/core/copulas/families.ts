import type { ArchimedeanFamily } from "./archimedean/family";
import { clayton } from "./archimedean/clayton";
import { frank } from "./archimedean/frank";
import { gumbel } from "./archimedean/gumbel";
import { joe } from "./archimedean/joe";
import type { ArchimedeanCopula } from "./copula";

/** Nearer than this to independence, the frailty is a constant to working precision. */
const INDEPENDENT_WITHIN = 1e-12;

export const ARCHIMEDEAN_FAMILIES: readonly ArchimedeanFamily[] = [clayton, gumbel, frank, joe];

export function archimedeanFamily(name: string): ArchimedeanFamily {
  return ARCHIMEDEAN_FAMILIES.find((family) => family.name === name)!;
}

export function isIndependent({ family, theta }: ArchimedeanCopula): boolean {
  return Math.abs(theta) - archimedeanFamily(family).independentAt < INDEPENDENT_WITHIN;
}
