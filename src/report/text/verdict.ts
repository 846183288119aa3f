import type { Model } from '../../compiler/model.js';
import type { Result } from '../../compiler/result/result.js';
import { printable } from '../../lang/names.js';
import { counted } from '../../lang/words.js';
import { movesHints } from '../moves.js';
import { WARNING } from '../piles.js';
import { citation, reasonsOf } from '../verdict/reasons.js';
import { verdictOf } from '../verdict/verdict.js';
import { sentenceLines, type Style } from './layout.js';

const TINTS = { good: 'green', warn: 'yellow', bad: 'red' } as const;

/** The verdict, a sentence to a line. */
export function verdictLines(
  model: Model,
  result: Result,
  style: Style,
  problems?: readonly string[],
): string[] {
  const { tone, headline, findings, proof } = verdictOf(model, result, problems);
  return [
    style[TINTS[tone]](style.bold(printable(headline))),
    ...[...findings, ...movesHints(result), proof].flatMap((sentence) =>
      sentenceLines(sentence, style),
    ),
  ];
}

export function noteLines(notes: readonly string[], style: Style): string[] {
  return notes.flatMap((note) =>
    note.startsWith(WARNING)
      ? sentenceLines(note, style).map((line) => style.yellow(line))
      : sentenceLines(`Note: ${note}`, style),
  );
}

/** What forces the cost, or what conflicts. Rules are pointed at as `file:line` if it is named. */
export function reasonLines(result: Result, style: Style, file?: string): string[] {
  return reasonsOf(result).flatMap(({ sentence, rules }) => [
    ...sentenceLines(sentence, style),
    ...(result.status === 'infeasible' ? rules : []).map((rule) => {
      const name = rule.file ?? file;
      const place = name === undefined ? `model line ${rule.line}: ` : `${name}:${rule.line}: `;
      return printable(`  ${rule.line === undefined ? '' : place}${citation(rule)}`);
    }),
  ]);
}

export function effortLine({ statistics, sequence }: Result, style: Style): string {
  const { seconds, secondsToBest, nodes, backjumps, moves } = statistics;
  const best = sequence ? ` (best after ${secondsToBest.toFixed(2)} s)` : '';
  const counts = [
    ...(nodes > 0 ? [counted(nodes, 'node'), counted(backjumps, 'backjump')] : []),
    ...(moves > 0 ? [counted(moves, 'local search step')] : []),
  ].map((count) => `, ${count}`);
  return style.dim(`${seconds.toFixed(2)} s${best}${counts.join('')}`);
}
