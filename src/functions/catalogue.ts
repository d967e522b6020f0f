import * as aggregationFunctions from "./aggregation";
import { aggregate } from "./aggregation/aggregate";
import { jointDefault } from "./aggregation/joint-default";
import { scrVc } from "./aggregation/scr-vc";
import * as bancassuranceFunctions from "./bancassurance";
import * as blockFunctions from "./blocks";
import * as copulaFunctions from "./copulas";
import * as correlationFunctions from "./correlations";
import type { Declaration } from "./declaration";
import * as extremeFunctions from "./extremes";
import * as factorFunctions from "./factors";
import * as groupFunctions from "./group";
import { rde } from "./group/rde";
import * as ownGroupFunctions from "./own-group";
import * as sensitivityFunctions from "./sensitivity";
import * as stressFunctions from "./stress";
import * as tailFunctions from "./tails";

/** What a subject's index exports, by name. */
function functionsOf(subject: Readonly<Record<string, Declaration>>): Declaration[] {
  return Object.values(subject).sort((a, b) => (a.name < b.name ? -1 : 1));
}

/** Every worksheet function, topic by topic. */
export const CATALOGUE: readonly Declaration[] = [
  ...functionsOf(blockFunctions),

  // The headline functions, each of which lives in its subject's folder.
  scrVc,
  jointDefault,
  aggregate,
  rde,

  ...functionsOf(sensitivityFunctions),
  ...functionsOf(ownGroupFunctions),
  ...functionsOf(groupFunctions),
  ...functionsOf(aggregationFunctions),
  ...functionsOf(stressFunctions),

  // These five subjects make up the topic "Dependence and tails".
  ...functionsOf(correlationFunctions),
  ...functionsOf(copulaFunctions),
  ...functionsOf(tailFunctions),
  ...functionsOf(extremeFunctions),
  ...functionsOf(factorFunctions),

  ...functionsOf(bancassuranceFunctions),
];
