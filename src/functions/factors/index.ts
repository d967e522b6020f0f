export { factorsAggregate } from "./aggregate";
export { factorsFit } from "./fit";
