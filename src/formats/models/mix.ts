import { VIOLATIONS } from '../../compiler/levels.js';
import type { Model, Rule } from '../../compiler/model.js';
import { excerpt } from '../../lang/names.js';
import type { Reporter } from '../reporter.js';
import { NumberLines, type NumberLine } from '../text/lines.js';
import { sum } from '../text/numbers.js';
import { classicModel } from './benchmark.js';

/**
 * A mixed-model line, as Boysen, Kiel and Scholl (2011) publish them: the number of classes, their
 * demands, the number of stations, their lengths, the takt, and a row of work times for each station.
 */
export function readMix(reporter: Reporter): Model {
  const lines = new NumberLines(reporter);
  const takeCount = (limit: 'classes' | 'stations'): number => {
    const { numbers, span } = lines.take(1, `the number of ${limit}`);
    if (numbers[0] === 0)
      reporter.refuse('bad-number', `the number of ${limit} must be 1 or more`, span);
    reporter.refuseOverLimit(limit, numbers[0], span);
    return numbers[0];
  };
  const takeSeconds = (count: number, what: string): NumberLine & { numbers: number[] } => {
    const line = lines.take(count, what, true);
    for (const seconds of line.numbers) reporter.refuseOverLimit('seconds', seconds, line.span);
    return line;
  };

  lines.skipProse();
  const classCount = takeCount('classes');
  const demands = lines.take(classCount, "each class's demand");
  reporter.refuseOverLimit('cars', sum(demands.numbers), demands.span);
  const stationCount = takeCount('stations');
  const lengths = takeSeconds(stationCount, "each station's length");
  const takt = takeSeconds(1, 'the takt');
  if (takt.numbers[0] === 0) reporter.refuse('bad-number', 'the takt must be above 0', takt.span);
  const times = lengths.numbers.map((_, index) =>
    takeSeconds(classCount, `each class's work at station ${index + 1}`),
  );
  const extra = lines.skipProse();
  if (extra) {
    const message = `there are more rows of work times than the ${stationCount} declared: ${excerpt(extra.fields.join(' '))}`;
    reporter.refuse('station-count-mismatch', message, extra.span);
  }

  const attributes = times.map((_, index) => `work${index + 1}`);
  const classes = demands.numbers.map((demand, index) => ({
    name: String(index + 1),
    demand,
    options: [],
    attributes: times.map(({ numbers }) => String(numbers[index])),
    span: demands.span,
  }));
  const rules = times.map(({ span }, index): Rule => {
    const work = { kind: 'attribute', attribute: attributes[index] } as const;
    const form = { kind: 'station', length: lengths.numbers[index], work } as const;
    return { name: String(index + 1), hard: false, priority: VIOLATIONS, weight: 1, form, span };
  });
  return { ...classicModel([], classes), attributes, takt: takt.numbers[0], rules };
}
