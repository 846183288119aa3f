// A station overloads as much when its row is read backwards. So keep at each cut the lag of the
// positions before it, read forwards, and of those after it, read backwards. The overloads are then
// those of the two halves, plus what the two lags together pass the room by. A move cuts the row
// into pieces, and each piece is replayed only until its lags meet the stored ones.
import { createKernel } from '../../local/state/simd.js';
import type { LagLine } from './line.js';
import simdBytes from './local-simd.wasm.js';
import { typedKernel, type LagKernel, type LagMemory } from './local-typed.js';

const VECTOR_BYTES = 16;
/** A move changes a station's overloads by at most this many rooms, which a lane must hold. */
const MOST_ROOMS = 4;

/** The kernel for a row's stations, and its memory with the rooms, steps and first lags filled in. */
export function createLags(
  { size, rooms, steps, stations }: LagLine,
  length: number,
  simd: boolean,
): { kernel: LagKernel; memory: LagMemory } {
  const reach = MOST_ROOMS * rooms.reduce((most, room) => Math.max(most, room), 0);
  const isWide = reach >= 2 ** 15;
  const Lanes = isWide ? Int32Array : Int16Array;
  const lanes = VECTOR_BYTES / Lanes.BYTES_PER_ELEMENT;
  const width = lanes * Math.ceil(size / lanes);
  const values = steps.length / size;

  const listBytes = width * Lanes.BYTES_PER_ELEMENT;
  const weightsAt = listBytes;
  const changesAt = weightsAt + 4 * width;
  const stepsAt = changesAt + 8 * width;
  const lagsAt = stepsAt + values * listBytes;
  const orderAt = lagsAt + 2 * (length + 1) * listBytes;
  const memoryIn = (buffer: ArrayBuffer): LagMemory => ({
    lanes,
    width,
    rooms: new Lanes(buffer, 0, width),
    weights: new Float32Array(buffer, weightsAt, width),
    changes: new Float64Array(buffer, changesAt, width),
    steps: new Lanes(buffer, stepsAt, values * width),
    order: new Int32Array(buffer, orderAt, length),
    lags: new Lanes(buffer, lagsAt, 2 * (length + 1) * width),
  });
  const { kernel, buffer } = createKernel<LagKernel & { configure?(...layout: number[]): void }>(
    simd && reach < 2 ** 31,
    orderAt + 4 * length,
    simdBytes,
    (buffer) => typedKernel(memoryIn(buffer)),
  );
  kernel.configure?.(
    Number(isWide),
    listBytes,
    weightsAt,
    changesAt,
    stepsAt,
    orderAt,
    lagsAt,
    length,
  );

  const memory = memoryIn(buffer);
  memory.rooms.set(rooms);
  memory.lags.set(stations.map(({ lag }) => lag));
  for (let value = 0; value < values; value++) {
    memory.steps.set(steps.subarray(value * size, (value + 1) * size), value * width);
  }
  return { kernel, memory };
}
