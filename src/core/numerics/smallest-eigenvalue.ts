import { dot } from "./arrays";
import { findRoot } from "./root";

interface Tridiagonal {
  readonly diagonal: Float64Array;
  /** The square of the entry to the left of each diagonal one. */
  readonly squaredLinks: Float64Array;
}

/** Householder's reflections, from the last row up, on the lower triangle alone. */
function tridiagonal(matrix: readonly (readonly number[])[]): Tridiagonal {
  const rows = matrix.map((row, i) => new Float64Array(row.slice(0, i + 1)));
  const squaredLinks = new Float64Array(rows.length);
  for (let last = rows.length - 1; last > 0; last--) {
    const normal = rows[last].subarray(0, last);
    const square = dot(normal, normal, last);
    squaredLinks[last] = square;
    if (square < 1e-200) continue;
    const length = normal[last - 1] < 0 ? -Math.sqrt(square) : Math.sqrt(square);
    const half = square + length * normal[last - 1];
    normal[last - 1] += length;

    const image = new Float64Array(last);
    for (let i = 0; i < last; i++) {
      image[i] += dot(rows[i], normal, i + 1) / half;
      addMultiple(image, normal[i] / half, rows[i], i);
    }
    addMultiple(image, -dot(image, normal, last) / (2 * half), normal, last);
    for (let i = 0; i < last; i++) {
      addMultiple(rows[i], -normal[i], image, i + 1);
      addMultiple(rows[i], -image[i], normal, i + 1);
    }
  }
  return { diagonal: Float64Array.from(rows, (row, i) => row[i]), squaredLinks };
}

function addMultiple(out: Float64Array, factor: number, values: Float64Array, count: number): void {
  for (let i = 0; i < count; i++) out[i] += factor * values[i];
}

/** Whether every eigenvalue exceeds the bound, which holds if every pivot is positive. */
function allAbove({ diagonal, squaredLinks }: Tridiagonal, bound: number): boolean {
  let pivot = 1;
  for (let i = 0; i < diagonal.length && pivot > 0; i++) {
    pivot = diagonal[i] - bound - squaredLinks[i] / pivot;
  }
  return pivot > 0;
}

/** Of a symmetric matrix. Without the eigenvectors it is quick enough for the main thread. */
export function smallestEigenvalue(matrix: readonly (readonly number[])[]): number {
  const reduced = tridiagonal(matrix);
  const reach =
    1 +
    Math.max(...reduced.diagonal.map(Math.abs)) +
    2 * Math.sqrt(Math.max(...reduced.squaredLinks));
  return findRoot((bound) => (allAbove(reduced, bound) ? 1 : -1), -reach, reach, 1e-16);
}
