import { addScaled, setAffine } from "./columns";

/** Multiplies a block's columns in place by a lower triangular matrix. */
export function lowerTriangularProduct(
  matrix: readonly (readonly number[])[],
): (columns: readonly Float64Array[], count: number) => void {
  return (columns, count) => {
    // From the last row up, so that the columns still to be read are untouched.
    for (let row = matrix.length - 1; row >= 0; row--) {
      const weights = matrix[row];
      const out = columns[row];
      setAffine(out, 0, weights[row], out, count);
      for (let k = 0; k < row; k++) addScaled(out, weights[k], columns[k], count);
    }
  };
}
