import { Random } from '../../src/solver/random.js';
import { rowOf } from './search/instances.js';

/** A seeded mixed-model line with a takt of 60, in units of 1/`scale` seconds. */
export function stationLine({
  cars,
  classes,
  stations,
  seed = 0,
  scale = 1,
  hard = false,
  lightest = 30,
}) {
  const random = new Random(seed);
  const counts = Array(classes).fill(1);
  for (let car = classes; car < cars; car++) counts[random.below(classes)]++;
  const seconds = (least, most) => Math.floor(scale * (least + (most - least) * random.fraction()));
  const line = Array.from({ length: stations }, (_, index) => ({
    ...{ kind: 'station', name: `s${index}`, row: 0, hard, weights: [hard ? 0 : 1] },
    ...{ length: 78 * scale, takt: 60 * scale, lag: 0 },
    work: counts.map(() => seconds(lightest, 78)),
  }));
  return rowOf(counts, line);
}
