import type { ReportRow, Undefined } from "../../cells/report";
import type { LocationScaleShape } from "../../core/distributions/distribution";
import type { ExtremeFit } from "../../core/extremes/fits";
import { deltaMethod } from "../../core/numerics/hessian";
import { intervalAround } from "../common/intervals";

export type DerivedFigure = (parameters: LocationScaleShape) => number;

const NO_ERRORS = { undefinedBecause: "the likelihood has no smooth peak to give standard errors" };

export function errorOf(
  { marginal, covariance }: ExtremeFit,
  formula: DerivedFigure,
): number | Undefined {
  if (!covariance) return NO_ERRORS;
  const error = deltaMethod(
    ([location, scale, shape]) => formula({ location, scale, shape }),
    [marginal.location, marginal.scale, marginal.shape],
    covariance,
  );
  return Number.isFinite(error) ? error : NO_ERRORS;
}

/** A figure that follows from the fit, with its standard error and 95% interval. */
export function fittedRow(label: string, fit: ExtremeFit, formula: DerivedFigure): ReportRow {
  const value = formula(fit.marginal);
  const error = errorOf(fit, formula);
  return { label, value, error, parts: intervalAround(value, error) };
}

export function parameterRows(fit: ExtremeFit): ReportRow[] {
  return [
    fittedRow("location", fit, ({ location }) => location),
    fittedRow("scale", fit, ({ scale }) => scale),
    { ...fittedRow("shape", fit, ({ shape }) => shape), unit: "number" },
    { label: "loglik", unit: "number", value: fit.logLikelihood, error: "" },
  ];
}

export function shapeNotes({ marginal: { shape }, onBoundary }: ExtremeFit): string[] {
  if (onBoundary) return ["the shape is on its boundary of -1"];
  return shape <= -0.5 ? ["standard errors are unreliable for a shape of -0.5 or less"] : [];
}

export const ERRORS_HELP =
  "Standard errors come from the curvature of the likelihood, and columns `lower` and `upper` bound a normal 95% interval.";
export const SHAPE_FIELDS = {
  scale: "The scale.",
  shape: "The shape, from -1. Positive is a heavy tail.",
  loglik: "The log-likelihood.",
};
