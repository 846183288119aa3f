/** The eigenvectors of a covariance matrix, and the variance along each. */
export interface PrincipalAxes {
  /** At `feature * size + axis`, the feature's share in the axis. */
  readonly shares: Float64Array;
  readonly variances: Float64Array;
}

const MOST_SWEEPS = 8;
/** Two axes that are correlated less than this are left as they are. */
const UNCORRELATED = 0.02;

/** Jacobi's method, roughly: the axes only guide a heuristic. It overwrites the matrix. */
export function principalAxes(matrix: Float64Array, size: number): PrincipalAxes {
  const shares = new Float64Array(size * size);
  for (let at = 0; at < size; at++) shares[at * size + at] = 1;
  for (let sweep = 0, isDone = false; sweep < MOST_SWEEPS && !isDone; sweep++) {
    isDone = true;
    for (let p = 0; p < size; p++) {
      for (let q = p + 1; q < size; q++) if (uncouple(matrix, shares, size, p, q)) isDone = false;
    }
  }
  const variances = new Float64Array(size).map((_, at) => Math.max(0, matrix[at * size + at]));
  return { shares, variances };
}

/** Turns two axes so that they are uncorrelated. False if they are so already. */
function uncouple(
  matrix: Float64Array,
  shares: Float64Array,
  size: number,
  p: number,
  q: number,
): boolean {
  const pp = matrix[p * size + p];
  const qq = matrix[q * size + q];
  const pq = matrix[p * size + q];
  if (pq * pq <= UNCORRELATED ** 2 * Math.abs(pp * qq) + 1e-12) return false;
  const angle = Math.atan2(2 * pq, pp - qq) / 2;
  rotate(matrix, p, q, size, size, angle);
  rotate(matrix, p * size, q * size, 1, size, angle);
  rotate(shares, p, q, size, size, angle);
  return true;
}

/** Turns two rows, or two columns, in their plane. */
function rotate(
  matrix: Float64Array,
  one: number,
  other: number,
  stride: number,
  size: number,
  angle: number,
): void {
  const cos = Math.cos(angle);
  const sin = Math.sin(angle);
  for (let left = size; left > 0; left--, one += stride, other += stride) {
    const x = matrix[one];
    matrix[one] = cos * x + sin * matrix[other];
    matrix[other] = cos * matrix[other] - sin * x;
  }
}
