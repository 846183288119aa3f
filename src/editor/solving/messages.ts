import type { SolveOptions } from '../../api/solve.js';
import type { TradeOff } from '../../compiler/decisions/results.js';
import type { Model } from '../../compiler/model.js';
import type { Result } from '../../compiler/result/result.js';
import type { WhatIf } from '../../compiler/what-if/result.js';
import type { Standing } from '../../report/html/progress-picture.js';

/** What each kind of job answers with. */
export interface Answers {
  solve: Result;
  'what-if': WhatIf;
  'trade-off': TradeOff;
}

export interface Job<Kind extends keyof Answers = keyof Answers> {
  readonly kind: Kind;
  readonly model: Model;
  /** Those of a trade-off. */
  readonly terms?: readonly [string, string];
  readonly settings: Pick<
    SolveOptions,
    'engine' | 'start' | 'freeze' | 'built' | 'maxMoves' | 'closest'
  > & {
    /** In seconds. */
    readonly timeLimit: number;
  };
}

/** From the page to the worker that leads a job. */
export type Request = Job | { readonly kind: 'stop' };

/** `standings` are those of a solve since the last update. */
export type Update<Answer> =
  | { readonly kind: 'progress' | 'done'; readonly result: Answer; readonly standings: Standing[] }
  | { readonly kind: 'failed'; readonly reason: string };
