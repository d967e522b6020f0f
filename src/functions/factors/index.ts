import { factorsAggregate } from "./aggregate";
import { factorsFit } from "./fit";

export const FACTOR_FUNCTIONS = [factorsFit, factorsAggregate];
