import type { Model } from '../compiler/model.js';
import { mention } from '../lang/names.js';
import { closest } from '../lang/words.js';
import { BACKJUMPS, ENGINES, MAX_THREADS, MEASURES } from './choices.js';
import { OptionError, type HostOptions, type SolveOptions } from './options.js';

const KNOWN: Record<keyof (SolveOptions & HostOptions), true> = {
  engine: true,
  timeLimit: true,
  workLimit: true,
  target: true,
  threads: true,
  seed: true,
  backjump: true,
  maxSolutions: true,
  measure: true,
  params: true,
  start: true,
  freeze: true,
  built: true,
  maxMoves: true,
  closest: true,
  signal: true,
  onProgress: true,
  onTrace: true,
  startThread: true,
  since: true,
};

/** Callers may pass keys of their own, so one that is not known is told of, and never refused. */
export function unknownOptionNotes(options: object): string[] {
  return Object.entries(options)
    .filter(([name, value]) => value !== undefined && !Object.hasOwn(KNOWN, name))
    .map(([name]) => {
      const meant = closest(name, Object.keys(KNOWN));
      const hint = meant === undefined ? '.' : `; did you mean ${mention(meant)}?`;
      return `There is no option ${mention(name)}, so it was ignored${hint}`;
    });
}

/** Throws an `OptionError` for the first option that is wrong, in itself or for this model. */
export function checkOptions(model: Model, options: SolveOptions): void {
  const { timeLimit, target, maxSolutions, start, engine } = options;

  function choice(option: 'engine' | 'backjump' | 'measure', choices: readonly string[]): void {
    const value = options[option];
    if (value === undefined || choices.includes(value)) return;
    throw new OptionError(option, `must be one of ${choices.join(', ')}, not ${value}`);
  }

  function whole(option: keyof SolveOptions, least: number, most = Number.MAX_SAFE_INTEGER): void {
    const value = options[option];
    if (value === undefined || isWithin(value, least, most)) return;
    const range = most === Number.MAX_SAFE_INTEGER ? `${least} or more` : `${least} to ${most}`;
    throw new OptionError(option, `must be a whole number, ${range}, not ${value}`);
  }

  choice('engine', ENGINES);
  choice('backjump', BACKJUMPS);
  choice('measure', MEASURES);
  whole('workLimit', 0);
  whole('threads', 1, MAX_THREADS);
  whole('seed', 0);
  for (const option of ['freeze', 'built', 'maxMoves'] as const) {
    if (option === 'maxMoves' || typeof options[option] !== 'string') whole(option, 0);
    if (options[option] !== undefined && !start) throw new OptionError(option, 'needs a start');
  }
  if (maxSolutions !== Infinity) whole('maxSolutions', 1);
  if (timeLimit !== undefined && !(typeof timeLimit === 'number' && timeLimit >= 0)) {
    throw new OptionError('timeLimit', `must be a number of seconds, not ${timeLimit}`);
  }
  if (maxSolutions !== undefined && engine === 'local') {
    throw new OptionError('engine', 'cannot be local when listing the optimal sequences');
  }
  if (options.onTrace && engine === 'local') {
    throw new OptionError('engine', 'cannot be local in a trace, which follows FC+GBJ');
  }
  if (target !== undefined) checkTarget(model, target);
}

function checkTarget({ levels }: Model, target: readonly number[]): void {
  if (
    !Array.isArray(target) ||
    target.length === 0 ||
    !target.every((cost) => Number.isFinite(cost) && cost >= 0)
  ) {
    throw new OptionError('target', 'must list a number, 0 or more, for one level or more');
  }
  if (target.length > levels.length) {
    const names = levels.map(({ name }) => name).join(', ');
    throw new OptionError('target', `has more numbers than the model has levels (${names})`);
  }
}

function isWithin(value: unknown, least: number, most = Number.MAX_SAFE_INTEGER): boolean {
  return typeof value === 'number' && Number.isInteger(value) && value >= least && value <= most;
}
