import type { Copula } from "../../../core/copulas/copula";
import { renumbered } from "../../../core/copulas/vines/structure";
import type { Input } from "../../cell";
import { matrixInOrder } from "../../matrix";
import { readOnce } from "../../read-once";
import { bindCopula, readCopulaSpec } from "../copulas/copula";
import { dfsInOrder } from "../copulas/dfs";
import type { Group } from "./entities";
import { bindVine } from "../copulas/vine";

function shockNames(names: readonly string[]): string[] {
  return [...names.map((name) => `${name} assets`), ...names.map((name) => `${name} liabilities`)];
}

function inPlural(label: string): string {
  return label.replace(/\basset$/i, "assets").replace(/\bliab(?:ility)?$/i, "liabilities");
}

/**
 * The copula of a group's 2N losses, in the order of `group.entities`. A matrix gives correlations
 * of values, and a loss on assets is a fall in value, so its asset-liability entries change sign.
 */
export function readDependence(input: Input, { entities, rowOrder }: Group): Copula {
  const names = entities.map(({ name }) => name);
  return readOnce(copulaIn, input, names, rowOrder);
}

function copulaIn(input: Input, names: readonly string[], rowOrder: readonly number[]): Copula {
  const given = readCopulaSpec(input);
  const count = names.length;
  const typedNames = shockNames(rowOrder.map((entity) => names[entity]));
  const rows = names.map((_, entity) => rowOrder.indexOf(entity));
  const order = [...rows, ...rows.map((row) => row + count)];
  const dfs = given.dfs && {
    labels: typedNames,
    values: dfsInOrder(input, { ...given.dfs, labels: given.dfs.labels.map(inPlural) }, typedNames),
  };
  const spec = { ...given, dfs };
  const { parameter, vine } = spec;
  if (vine)
    return renumbered(
      bindVine(input, { ...vine, labels: vine.labels.map(inPlural) }, typedNames),
      order,
    );
  if (typeof parameter !== "object") return bindCopula(input, spec, shockNames(names));

  const asTyped = matrixInOrder(
    input,
    { ...parameter, labels: parameter.labels?.map(inPlural) },
    typedNames,
  );
  const values = order.map((i) =>
    order.map((j) => (i < count === j < count ? asTyped[i][j] : 0 - asTyped[i][j])),
  );
  return bindCopula(input, { ...spec, parameter: { values } }, shockNames(names));
}
