// AssemblyScript: the kernel of local-lags.ts, with a station in each lane. That file describes the
// memory, and local-typed.ts has the plain version. T is i16, or i32 for wide numbers. `lane` is
// the offset of a vector in a list of stations.

let isWide = 0;
/** The bytes of one list of stations. */
let width = 0;
let weights = 0;
let changes = 0;
let steps = 0;
let order = 0;
let lags = 0;
let length = 0;

export function configure(
  wide: i32,
  listBytes: i32,
  weightsAt: i32,
  changesAt: i32,
  stepsAt: i32,
  orderAt: i32,
  lagsAt: i32,
  positions: i32,
): void {
  isWide = wide;
  width = listBytes;
  weights = weightsAt;
  changes = changesAt;
  steps = stepsAt;
  order = orderAt;
  lags = lagsAt;
  length = positions;
}

function forwardAt(cut: i32, lane: i32): i32 {
  return lags + 2 * width * cut + lane;
}

function forward(cut: i32, lane: i32): v128 {
  return v128.load(forwardAt(cut, lane));
}

function backward(cut: i32, lane: i32): v128 {
  return v128.load(forwardAt(cut, lane) + width);
}

function step(position: i32, lane: i32): v128 {
  return v128.load(steps + width * load<i32>(order + 4 * position) + lane);
}

/** max(0, one + other − room) */
function over<T>(one: v128, other: v128, room: v128): v128 {
  return v128.sub<T>(v128.max<T>(v128.add<T>(one, other), room), room);
}

/** How much more `lag` overloads than `old`, when `other` is added to each. */
function rise<T>(lag: v128, old: v128, other: v128, room: v128): v128 {
  const after = v128.max<T>(v128.add<T>(lag, other), room);
  return v128.sub<T>(after, v128.max<T>(v128.add<T>(old, other), room));
}

function next<T>(lag: v128, by: v128, room: v128): v128 {
  return v128.max<T>(v128.min<T>(v128.add<T>(lag, by), room), i32x4.splat(0));
}

function differ(one: v128, other: v128): bool {
  return v128.any_true(v128.xor(one, other));
}

function reversalChange<T>(lane: i32, start: i32, end: i32, reach: i32): v128 {
  const room = v128.load(lane);
  let lag = forward(start, lane);
  let change = v128.neg<T>(over<T>(lag, backward(start, lane), room));
  let cut = end;
  if (end - start > reach) {
    change = v128.add<T>(change, rise<T>(lag, backward(end, lane), forward(end, lane), room));
  } else {
    for (; cut > start && differ(lag, backward(cut, lane)); cut--) {
      const by = step(cut - 1, lane);
      change = v128.add<T>(change, rise<T>(lag, backward(cut, lane), by, room));
      lag = next<T>(lag, by, room);
    }
  }
  if (cut > start) lag = backward(start, lane);
  return v128.add<T>(change, over<T>(lag, backward(end, lane), room));
}

function exchangeChange<T>(
  lane: i32,
  start: i32,
  gapStart: i32,
  gapEnd: i32,
  end: i32,
  reach: i32,
): v128 {
  const room = v128.load(lane);
  let lag = forward(start, lane);
  let change = i32x4.splat(0);
  for (let piece = 0, to = end; piece < 3; piece++) {
    const from = select<i32>(gapEnd, select<i32>(gapStart, start, piece == 1), piece == 0);
    let cut = from;
    if (to - from > reach) {
      change = v128.add<T>(change, rise<T>(lag, forward(from, lane), backward(from, lane), room));
    } else {
      for (; cut < to && differ(lag, forward(cut, lane)); cut++) {
        const by = step(cut, lane);
        change = v128.add<T>(change, rise<T>(lag, forward(cut, lane), by, room));
        lag = next<T>(lag, by, room);
      }
    }
    if (cut < to) lag = forward(to, lane);
    to = from;
  }
  return v128.add<T>(change, rise<T>(lag, forward(end, lane), backward(end, lane), room));
}

/** A reversal has no blocks: its `gapStart` is its `start`. */
function changeOf<T>(
  lane: i32,
  start: i32,
  gapStart: i32,
  gapEnd: i32,
  end: i32,
  reach: i32,
): v128 {
  return gapStart == start
    ? inline.always(reversalChange<T>(lane, start, end, reach))
    : inline.always(exchangeChange<T>(lane, start, gapStart, gapEnd, end, reach));
}

function weighed(change: v128, at: i32): v128 {
  return f32x4.mul(f32x4.convert_i32x4_s(change), v128.load(weights + at));
}

function screenAs<T>(
  start: i32,
  gapStart: i32,
  gapEnd: i32,
  end: i32,
  reach: i32,
  allowed: f32,
  laterGain: f32,
): i32 {
  let total: f32 = 0;
  for (let lane = 0; lane < width; lane += 16) {
    const change = inline.always(changeOf<T>(lane, start, gapStart, gapEnd, end, reach));
    let parts =
      sizeof<T>() == 4
        ? weighed(change, lane)
        : f32x4.add(
            weighed(i32x4.extend_low_i16x8_s(change), 2 * lane),
            weighed(i32x4.extend_high_i16x8_s(change), 2 * lane + 16),
          );
    parts = f32x4.add(parts, f32x4.shuffle(parts, parts, 2, 3, 0, 1));
    total += f32x4.extract_lane(parts, 0) + f32x4.extract_lane(parts, 1);
    if (total > allowed + laterGain) return lane / 16 + 1;
  }
  return total > allowed ? width / 16 : 0;
}

export function screen(
  start: i32,
  gapStart: i32,
  gapEnd: i32,
  end: i32,
  reach: i32,
  allowed: f32,
  laterGain: f32,
): i32 {
  return isWide
    ? screenAs<i32>(start, gapStart, gapEnd, end, reach, allowed, laterGain)
    : screenAs<i16>(start, gapStart, gapEnd, end, reach, allowed, laterGain);
}

function storeChanges(at: i32, four: v128): void {
  v128.store(changes + at, f64x2.convert_low_i32x4_s(four));
  v128.store(changes + at + 16, f64x2.convert_low_i32x4_s(i32x4.shuffle(four, four, 2, 3, 0, 1)));
}

export function measure(start: i32, gapStart: i32, gapEnd: i32, end: i32): void {
  for (let lane = 0; lane < width; lane += 16) {
    if (isWide) {
      storeChanges(2 * lane, changeOf<i32>(lane, start, gapStart, gapEnd, end, length));
    } else {
      const change = changeOf<i16>(lane, start, gapStart, gapEnd, end, length);
      storeChanges(4 * lane, i32x4.extend_low_i16x8_s(change));
      storeChanges(4 * lane + 32, i32x4.extend_high_i16x8_s(change));
    }
  }
}

/** Writes at `target` the list of lags that a position leaves after those at `source`. */
function advance<T>(source: i32, position: i32, target: i32): void {
  const by = steps + width * load<i32>(order + 4 * position);
  for (let lane = 0; lane < width; lane += 16) {
    const lag = next<T>(v128.load(source + lane), v128.load(by + lane), v128.load(lane));
    v128.store(target + lane, lag);
  }
}

/** Within the change it goes list by list, in the order of the memory. Past it, until each vector meets. */
function renewAs<T>(from: i32, to: i32): void {
  for (let cut = from + 1; cut < to; cut++) {
    inline.always(advance<T>(forwardAt(cut - 1, 0), cut - 1, forwardAt(cut, 0)));
  }
  for (let cut = to - 1; cut > from; cut--) {
    inline.always(advance<T>(forwardAt(cut + 1, width), cut, forwardAt(cut, width)));
  }
  for (let lane = 0; lane < width; lane += 16) {
    const room = v128.load(lane);
    let lag = forward(to - 1, lane);
    for (let cut = to; cut <= length; cut++) {
      lag = next<T>(lag, step(cut - 1, lane), room);
      if (!differ(lag, forward(cut, lane))) break;
      v128.store(forwardAt(cut, lane), lag);
    }
    lag = backward(from + 1, lane);
    for (let cut = from; cut >= 0; cut--) {
      lag = next<T>(lag, step(cut, lane), room);
      if (!differ(lag, backward(cut, lane))) break;
      v128.store(forwardAt(cut, lane) + width, lag);
    }
  }
}

export function renew(from: i32, to: i32): void {
  if (isWide) renewAs<i32>(from, to);
  else renewAs<i16>(from, to);
}
