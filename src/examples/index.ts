import { aggregateCapital } from "./aggregate-capital";
import { bancassurance } from "./bancassurance";
import { allocation } from "./allocation";
import { basicScr } from "./basic-scr";
import { conglomerateDiscount } from "./conglomerate-discount";
import { concentrationCurves, equalConcentration } from "./concentration";
import { filledTable } from "./filled-table";
import { fiveStructures } from "./five-structures";
import { chooseCopula, extremeLosses, factorModel, vineAndCoVar } from "./from-data";
import { jointDefault } from "./joint-default";
import { optimalTransfers } from "./optimal-transfers";
import { ownGroup } from "./own-group";
import { ownRiskAssessment } from "./own-risk";
import { realizableDiversification } from "./realizable-diversification";
import type { Example } from "../sheets/sheet";
import { solvencyTree } from "./solvency-tree";
import { quotaShareSurfaces, stopLossSurfaces } from "./tied-capital";
import { underwritingPortfolio } from "./underwriting";

/** Every example sheet, for the pane, the workbench and the example workbook. */
export const EXAMPLES: readonly Example[] = [
  // In the order of the tabs: first the headline functions.
  ownGroup,
  realizableDiversification,
  jointDefault,
  basicScr,
  aggregateCapital,
  // Group structure.
  stopLossSurfaces,
  quotaShareSurfaces,
  filledTable,
  optimalTransfers,
  fiveStructures,
  conglomerateDiscount,
  // Aggregation.
  underwritingPortfolio,
  ownRiskAssessment,
  allocation,
  solvencyTree,
  concentrationCurves,
  equalConcentration,
  // Models from data.
  chooseCopula,
  vineAndCoVar,
  extremeLosses,
  factorModel,
  bancassurance,
];
