import { copulaCdfAt, copulaDensityAt } from "./at-points";
import { fitCopula } from "./fit";
import { selectCopula } from "./select";
import { fitVine } from "./vine-fit";

export const COPULA_FUNCTIONS = [fitCopula, selectCopula, copulaCdfAt, copulaDensityAt, fitVine];
