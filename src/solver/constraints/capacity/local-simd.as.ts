// AssemblyScript: the `Kernel` of local-kernel.ts, eight windows to a vector. local-typed.ts is the
// plain version that tests compare it with. `sums + 2 * t` is the address of prefix sum t.

const REVERSE = 0;
const SWAP = 1;
const RECORD_BYTES = 24;
const TERM_BYTES = 24;

function at(sums: i32, position: i32): i32 {
  return load<i16>(sums + 2 * position);
}

function ascending(sums: i32, position: i32): v128 {
  return v128.load(sums + 2 * position);
}

function descending(sums: i32, position: i32): v128 {
  const lanes = v128.load(sums + 2 * position - 14);
  return i16x8.shuffle(lanes, lanes, 7, 6, 5, 4, 3, 2, 1, 0);
}

function splat(value: i32): v128 {
  return i16x8.splat(value as i16);
}

/** Each window's cost, from its load less the capacity. */
function windowCost(excess: v128, ceiling: v128): v128 {
  return i16x8.min_s(i16x8.max_s(excess, i16x8.splat(0)), ceiling);
}

/** Takes the first `count` lanes of `costs` from `total`: a lane's mask is −1. */
function deduct(total: v128, costs: v128, count: i32): v128 {
  const mask = i16x8.gt_s(splat(count), i16x8(0, 1, 2, 3, 4, 5, 6, 7));
  return i32x4.add(total, i32x4.dot_i16x8_s(costs, mask));
}

function sum(lanes: v128): i32 {
  const pairs = i32x4.add(lanes, i32x4.shuffle(lanes, lanes, 2, 3, 0, 1));
  return i32x4.extract_lane(pairs, 0) + i32x4.extract_lane(pairs, 1);
}

function reverseDelta(record: i32, start: i32, end: i32): i32 {
  const sums = load<i32>(record);
  const size = load<i32>(record, 4);
  const capacity = v128.load16_splat(record, 8);
  const ceiling = v128.load16_splat(record, 12);
  const ends = splat(at(sums, start) + at(sums, end));
  const count = min(end - start, size);
  let total = i32x4.splat(0);
  // Lane k holds the two windows that take k positions from the segment, one at either end.
  let k = 1;
  do {
    const head = ascending(sums, start + k);
    const tail = descending(sums, end - k);
    const left = i16x8.add(ascending(sums, start + k - size), capacity);
    const right = i16x8.sub(descending(sums, end - k + size), capacity);
    const turned = i16x8.sub(ends, tail);
    const before = i16x8.add(
      windowCost(i16x8.sub(head, left), ceiling),
      windowCost(i16x8.sub(right, tail), ceiling),
    );
    const after = i16x8.add(
      windowCost(i16x8.sub(turned, left), ceiling),
      windowCost(i16x8.sub(i16x8.add(right, head), ends), ceiling),
    );
    total = deduct(total, i16x8.sub(before, after), count - k);
    k += 8;
  } while (k < count);
  return sum(total);
}

/** What a swap adds to the windows that hold `first`, and takes from those that hold `last`. */
function swapGain(sums: i32, first: i32, last: i32): i32 {
  return (at(sums, last + 1) - at(sums, last) - at(sums, first + 1) + at(sums, first)) as i16;
}

function swapDelta(record: i32, first: i32, last: i32): i32 {
  const sums = load<i32>(record);
  const gain = inline.always(swapGain(sums, first, last));
  if (gain == 0) return 0;
  const size = load<i32>(record, 4);
  const capacity = v128.load16_splat(record, 8);
  const ceiling = v128.load16_splat(record, 12);
  const count = min(last - first, size);
  const lastEnd = last + size + 1 - count;
  let total = i32x4.splat(0);
  let k = 0;
  do {
    const left = i16x8.sub(
      ascending(sums, first + 1 + k),
      i16x8.add(ascending(sums, first + 1 + k - size), capacity),
    );
    const right = i16x8.sub(
      ascending(sums, lastEnd + k),
      i16x8.add(ascending(sums, lastEnd + k - size), capacity),
    );
    const before = i16x8.add(windowCost(left, ceiling), windowCost(right, ceiling));
    const after = i16x8.add(
      windowCost(i16x8.add(left, splat(gain)), ceiling),
      windowCost(i16x8.sub(right, splat(gain)), ceiling),
    );
    total = deduct(total, i16x8.sub(before, after), count - k);
    k += 8;
  } while (k < count);
  return sum(total);
}

/** Less the cost of `count` windows with loads `sums[to + k] − sums[from + k] + extra`. */
function deductWindows(total: v128, record: i32, from: i32, to: i32, count: i32, extra: i32): v128 {
  const sums = load<i32>(record);
  const offset = splat(extra - load<i32>(record, 8));
  const ceiling = v128.load16_splat(record, 12);
  for (let k = 0; k < count; k += 8) {
    const loads = i16x8.sub(ascending(sums, to + k), ascending(sums, from + k));
    total = deduct(total, windowCost(i16x8.add(loads, offset), ceiling), count - k);
  }
  return total;
}

function exchangeDelta(record: i32, start: i32, gapStart: i32, gapEnd: i32, end: i32): i32 {
  const sums = load<i32>(record);
  const size = load<i32>(record, 4);
  let before = i32x4.splat(0);
  if (load<i32>(record, 20) > 0) {
    const reach = size - 1;
    const first = min(reach, gapStart - start);
    const second = min(reach, gapEnd - gapStart);
    const third = min(reach, end - gapEnd);
    before = inline.always(deductWindows(before, record, start - reach, start + 1, first, 0));
    before = inline.always(
      deductWindows(before, record, gapStart - reach, gapStart + 1, second, 0),
    );
    before = inline.always(deductWindows(before, record, gapEnd - reach, gapEnd + 1, third, 0));
    before = inline.always(deductWindows(before, record, end - reach, end + 1, reach, 0));
  }

  // The new order of pieces: the line before, the last block, the gap, the first block, the rest.
  store<v128>(PIECES, i32x4(start - size, start, gapEnd, end));
  store<v128>(PIECES, i32x4(gapStart, gapEnd, start, gapStart), 16);
  store<i32>(PIECES, end, 32);
  store<i32>(PIECES, end + size, 36);
  let after = i32x4.splat(0);
  for (let right = PIECES + 8; right <= PIECES + 32; right += 8) {
    const from = load<i32>(right);
    const length = load<i32>(right, 4) - from;
    let room = length > 0 ? size : 0;
    let between = -at(sums, from);
    // The windows that end in `right` and start in `left`; `room` is what those two supply.
    for (let left = right - 8; room > 1; left -= 8) {
      const leftFrom = load<i32>(left);
      const leftTo = load<i32>(left, 4);
      const fewest = max(1, room - leftTo + leftFrom);
      const count = min(length, room - 1) - fewest + 1;
      between += at(sums, leftTo);
      after = inline.always(
        deductWindows(after, record, leftTo - room + fewest, from + fewest, count, between),
      );
      between -= at(sums, leftFrom);
      room -= leftTo - leftFrom;
    }
  }
  return sum(i32x4.sub(before, after));
}

/** Where `exchangeDelta` lists its five pieces. The host leaves the first bytes free. */
const PIECES = 16;

function recordDelta(
  record: i32,
  shape: i32,
  start: i32,
  gapStart: i32,
  gapEnd: i32,
  end: i32,
): i32 {
  if (shape == REVERSE) return inline.always(reverseDelta(record, start, end));
  if (shape == SWAP) return inline.always(swapDelta(record, start, gapEnd));
  return exchangeDelta(record, start, gapStart, gapEnd, end);
}

export function delta(
  terms: i32,
  termsEnd: i32,
  allowed: f64,
  shape: i32,
  start: i32,
  gapStart: i32,
  gapEnd: i32,
  end: i32,
  row: i32,
): f64 {
  let total: f64 = 0;
  for (let term = terms; term < termsEnd; term += TERM_BYTES) {
    const record = load<i32>(term);
    if (row >= 0 && row != load<i32>(record, 16)) continue;
    const change = inline.always(recordDelta(record, shape, start, gapStart, gapEnd, end));
    total += load<f64>(term, 8) * (change as f64);
    if (total - load<f64>(term, 16) > allowed) return Infinity;
  }
  return total;
}

export function seek(terms: i32, termsEnd: i32, allowed: f64, cut: i32, from: i32, to: i32): i32 {
  let most = allowed;
  for (let term = terms; term < termsEnd; term += TERM_BYTES) {
    const record = load<i32>(term);
    if (load<i32>(record, 20) == 0) continue;
    const reach = load<i32>(record, 4) - 1;
    const negated = inline.always(
      deductWindows(i32x4.splat(0), record, cut - reach, cut + 1, reach, 0),
    );
    most -= load<f64>(term, 8) * (sum(negated) as f64);
  }
  const limit = splat(min(most, 32767) as i32);

  // Here a lane is a candidate cut, and a pass of the loop tries sixteen.
  for (let other = from; other < to; other += 16) {
    let low = i16x8.splat(0);
    let high = low;
    for (let term = terms; term < termsEnd; term += TERM_BYTES) {
      const record = load<i32>(term);
      const sums = load<i32>(record);
      const span = 2 * load<i32>(record, 4);
      const capacity = v128.load16_splat(record, 8);
      const ceiling = v128.load16_splat(record, 12);
      const here = sums + 2 * cut;
      const there = sums + 2 * other;
      const lowEnds = i16x8.add(v128.load(there), v128.load16_splat(here));
      const highEnds = i16x8.add(v128.load(there, 16), v128.load16_splat(here));
      let lowCost = i16x8.splat(0);
      let highCost = lowCost;
      for (let k = 2; k < span; k += 2) {
        const left = i16x8.add(v128.load16_splat(here + k - span), capacity);
        const right = i16x8.sub(v128.load16_splat(here + k), capacity);
        const start = there - k;
        const end = start + span;
        lowCost = i16x8.add(
          lowCost,
          inline.always(
            rejoin(v128.load(start), v128.load(end), lowEnds, left, right, capacity, ceiling),
          ),
        );
        highCost = i16x8.add(
          highCost,
          inline.always(
            rejoin(
              v128.load(start, 16),
              v128.load(end, 16),
              highEnds,
              left,
              right,
              capacity,
              ceiling,
            ),
          ),
        );
      }
      const weight = splat(load<f64>(term, 8) as i32);
      low = i16x8.add(low, i16x8.mul(lowCost, weight));
      high = i16x8.add(high, i16x8.mul(highCost, weight));
    }
    const refused = i8x16.narrow_i16x8_s(i16x8.gt_s(low, limit), i16x8.gt_s(high, limit));
    const lane = ctz(~i8x16.bitmask(refused));
    if (lane < 16) return min(other + lane, to);
  }
  return to;
}

/** The two windows that a reversal makes from the window [start, end), less that window. */
function rejoin(
  start: v128,
  end: v128,
  ends: v128,
  left: v128,
  right: v128,
  capacity: v128,
  ceiling: v128,
): v128 {
  const after = i16x8.add(
    windowCost(i16x8.sub(i16x8.sub(ends, start), left), ceiling),
    windowCost(i16x8.sub(i16x8.add(end, right), ends), ceiling),
  );
  return i16x8.sub(after, windowCost(i16x8.sub(i16x8.sub(end, start), capacity), ceiling));
}

/** Writes `count` sums from `source`, each plus `offset`. It may overrun by up to seven. */
function copy(target: i32, source: i32, count: i32, offset: i32): void {
  for (let k = 0; k < count; k += 8) {
    v128.store(target + 2 * k, i16x8.add(ascending(source, k), splat(offset)));
  }
}

/** Writes the piece [from, to) of `old` at `position`, and gives the position after it. */
function append(sums: i32, position: i32, old: i32, from: i32, to: i32): i32 {
  const offset = at(sums, position) - at(old, from);
  copy(sums + 2 * position + 2, old + 2 * from + 2, to - from, offset);
  return position + to - from;
}

export function apply(
  records: i32,
  recordsEnd: i32,
  scratch: i32,
  shape: i32,
  start: i32,
  gapStart: i32,
  gapEnd: i32,
  end: i32,
  row: i32,
): i32 {
  let changed = 0;
  for (let record = records; record < recordsEnd; record += RECORD_BYTES) {
    if (row >= 0 && row != load<i32>(record, 16)) continue;
    const sums = load<i32>(record);
    const gain = shape == SWAP ? swapGain(sums, start, gapEnd) : 1;
    if (gain == 0) continue;
    const change = recordDelta(record, shape, start, gapStart, gapEnd, end);
    store<i32>(record, load<i32>(record, 20) + change, 20);
    changed |= change;

    const beyond = ascending(sums, end);
    if (shape == SWAP) {
      copy(sums + 2 * gapStart, sums + 2 * gapStart, end - gapStart, gain);
    } else {
      copy(scratch + 2 * start, sums + 2 * start, end - start + 1, 0);
      if (shape == REVERSE) {
        const ends = splat(at(sums, start) + at(sums, end));
        for (let k = 1; k < end - start; k += 8) {
          v128.store(sums + 2 * (start + k), i16x8.sub(ends, descending(scratch, end - k)));
        }
      } else {
        const gap = append(sums, start, scratch, gapEnd, end);
        append(sums, append(sums, gap, scratch, gapStart, gapEnd), scratch, start, gapStart);
      }
    }
    v128.store(sums + 2 * end, beyond);
  }
  return changed != 0 ? 1 : 0;
}
