import { isStatement } from '../../compiler/result/explanation.js';
import type { CitedRule, Result } from '../../compiler/result/result.js';

export interface Reason {
  /** Such as "Why: at least 4 overloaded windows, because of sunroof." */
  readonly sentence: string;
  readonly rules: readonly CitedRule[];
}

/** Why no sequence costs less on each level, or why there is none. */
export function reasonsOf({ explanation, explanations }: Result): Reason[] {
  return (explanations ?? (explanation ? [explanation] : [])).map(({ message, rules }) => ({
    sentence: `Why: ${message.replace(/\.?$/, '.')}`,
    rules,
  }));
}

/** As the model writes it, so that it can be found there. */
export function citation({ kind, text }: CitedRule): string {
  return isStatement({ kind }) ? text : `${kind} ${text}`;
}
