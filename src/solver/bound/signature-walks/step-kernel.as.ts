// The plain kernel in step-kernel.ts, two signatures at a time. Arguments are byte addresses.
// A signature's number rides in the fraction of its cost, so the least cost names its signature.

export function stepBack(
  states: i32,
  width: i32,
  next: usize,
  nextAt: usize,
  costs: usize,
  costsAt: usize,
  duals: usize,
  ahead: usize,
  choice: usize,
  rest: usize,
  target: usize,
): bool {
  const padded = (<usize>((width + 3) & ~3)) << 3;
  let gathered = -1;
  let changed = false;
  for (let state = states - 1; state >= 0; state--) {
    const arcs = load<i32>(nextAt + (state << 2));
    if (arcs != gathered) {
      gathered = arcs;
      const targets = next + (arcs << 2);
      for (let signature = 0; signature < width; signature++) {
        const toEnd = load<f64>(rest + (load<i32>(targets + (signature << 2)) << 3));
        store<f64>(ahead + (signature << 3), toEnd - load<f64>(duals + (signature << 3)));
      }
    }

    const own = costs + (load<i32>(costsAt + (state << 2)) << 3);
    let low = f64x2.add(v128.load(own), v128.load(ahead));
    let high = f64x2.add(v128.load(own, 16), v128.load(ahead, 16));
    for (let at: usize = 32; at < padded; at += 32) {
      low = f64x2.pmin(low, f64x2.add(v128.load(own + at), v128.load(ahead + at)));
      high = f64x2.pmin(high, f64x2.add(v128.load(own + at, 16), v128.load(ahead + at, 16)));
    }
    low = f64x2.pmin(low, high);
    const tagged = f64x2.extract_lane(f64x2.pmin(low, v128.shuffle<f64>(low, low, 1, 0)), 0);
    const least = floor(tagged);

    if (rest != target) store<f64>(target + (state << 3), least);
    else if (least < load<f64>(target + (state << 3))) {
      store<f64>(target + (state << 3), least);
      store<i32>(choice + (state << 2), <i32>((tagged - least) * 128));
      changed = true;
    }
  }
  return changed;
}
