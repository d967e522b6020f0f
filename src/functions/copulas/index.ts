import { copulaCdfAt, copulaDensityAt } from "./at-points";
import { conditionalVar } from "./cond-var";
import { copulaFromTau, tailDependence } from "./describe";
import { fitCopula } from "./fit";
import { selectCopula } from "./select";
import { fitVine } from "./vine-fit";

export const COPULA_FUNCTIONS = [
  copulaFromTau,
  fitCopula,
  selectCopula,
  copulaCdfAt,
  copulaDensityAt,
  fitVine,
  tailDependence,
  conditionalVar,
];
