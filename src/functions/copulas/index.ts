export { copulaCdfAt, copulaDensityAt } from "./at-points";
export { fitCopula } from "./fit";
export { selectCopula } from "./select";
export { fitVine } from "./vine-fit";
