import { copulaFromTau, tailDependence } from "./describe";

export const COPULA_FUNCTIONS = [copulaFromTau, tailDependence];
