import type { BlockSpec } from "../block";
import { GROUP_CORRELATION } from "../group-correlation";
import type { TableSpec } from "../table-layout";
import { FIRMS } from "./bancassurance/firms";
import { HISTORY, MARKET_HISTORY } from "./bancassurance/history";
import { LINES } from "./bancassurance/lines";
import { MARKET } from "./bancassurance/market";
import { RATINGS } from "./bancassurance/ratings";
import { COPULA_BLOCK } from "./copulas/layout";
import { VINE_TABLE } from "./copulas/vine";
import { EVENTS } from "./events";
import { EXPOSURES } from "./factors/exposures";
import { FACTORS } from "./factors/factors";
import { ENTITIES } from "./group/entities";
import { TRANSFERS } from "./group/transfers";
import { VARIABLES } from "./what-if/variables";
import { CONTRACTS } from "./own-group/contracts";
import { GROUP_ENTITIES } from "./own-group/entities";
import { REPORTED_ENTITIES } from "./own-group/reported-entities";
import { RISKS } from "./risks";
import { STRESSES } from "./stresses";
import { TREE } from "./tree";

/*
 * Every kind of table and block, from which addresses learn their labels. They are listed here
 * because WITH must know them before the function that reads them has been loaded.
 */

export const TABLE_SPECS = [
  RISKS,
  STRESSES,
  EVENTS,
  TREE,
  VINE_TABLE,
  ENTITIES,
  GROUP_ENTITIES,
  REPORTED_ENTITIES,
  TRANSFERS,
  CONTRACTS,
  VARIABLES,
  FACTORS,
  EXPOSURES,
  FIRMS,
  LINES,
  RATINGS,
  HISTORY,
  MARKET_HISTORY,
] as readonly TableSpec[];

export const BLOCK_SPECS: readonly BlockSpec[] = [GROUP_CORRELATION, COPULA_BLOCK, MARKET];
