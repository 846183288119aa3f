// The plain kernel in sweep-kernel.ts, with no branch to mispredict. An arc is three byte
// addresses: of its node's value, of its target's, and of its weight.

export function sweep(from: usize, to: usize): bool {
  let changed = v128.splat<i32>(0);
  for (let arc = from; arc < to; arc += 12) {
    const own = load<usize>(arc);
    const rest = v128.load64_zero(load<usize>(arc, 4));
    const value = f64x2.add(rest, v128.load64_zero(load<usize>(arc, 8)));
    const before = v128.load64_zero(own);
    changed = v128.or(changed, f64x2.lt(value, before));
    store<f64>(own, f64x2.extract_lane(f64x2.pmin(before, value), 0));
  }
  return v128.any_true(changed);
}
