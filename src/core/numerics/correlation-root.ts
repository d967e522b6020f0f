/** A variance left over that is below this is rounding, and counts as none. */
const NEGLIGIBLE = 1e-13;

/**
 * The lower Cholesky factor of a correlation matrix that may be singular. It does not pivot, so the
 * factor moves smoothly with the matrix, and so do simulated results.
 */
export function correlationRoot(matrix: readonly (readonly number[])[]): number[][] {
  const root = matrix.map((row) => row.map(() => 0));
  root.forEach((row, i) => {
    let left = 1;
    for (let j = 0; j < i; j++) {
      const above = root[j];
      if (above[j] === 0) continue;
      let residual = matrix[i][j];
      for (let k = 0; k < j; k++) residual -= row[k] * above[k];
      // A tiny pivot could otherwise blow rounding up into more variance than there is.
      const most = Math.sqrt(Math.max(left, 0));
      row[j] = Math.max(-most, Math.min(most, residual / above[j]));
      left -= row[j] ** 2;
    }
    row[i] = left > NEGLIGIBLE ? Math.sqrt(left) : 0;
  });
  return root;
}

/** The Cholesky factor, or undefined unless the matrix is positive definite. */
export function definiteRoot(matrix: readonly (readonly number[])[]): number[][] | undefined {
  const root = correlationRoot(matrix);
  return root.every((row, j) => row[j] > 0) ? root : undefined;
}
