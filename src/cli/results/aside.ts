import type { Model } from '../../compiler/model.js';
import type { Result } from '../../compiler/result/result.js';
import { movesHints, movesSummary, notesBesideSteps } from '../../report/moves.js';
import type { Occasion } from '../../report/occasion.js';
import { paragraphs, styleOf } from '../../report/text/layout.js';
import { stepLines } from '../../report/text/moves.js';
import { noteLines, reasonLines, verdictLines } from '../../report/text/verdict.js';
import { say, tell, textOptionsFor } from '../terminal.js';
import type { Destination } from './destinations.js';
import { needsSequence } from './formats.js';

/** Tells on standard error what the planner would otherwise not get to see. */
export function tellAside(
  destinations: readonly Destination[],
  { model, file, problems }: Occasion & { readonly model: Model; readonly file: string },
  result: Result,
  written: readonly Destination[],
): void {
  const printed = destinations.find(({ file }) => file === undefined)?.format;
  const style = styleOf(textOptionsFor(process.stderr));
  if (printed === undefined || (needsSequence(printed) && !result.sequence)) {
    const verdict = verdictLines(model, result, style, problems);
    const reasons = result.sequence ? [] : reasonLines(result, style, file);
    const notes = noteLines(notesBesideSteps(result), style);
    tell(paragraphs([[...verdict, ...reasons], notes, stepLines(result, style)]));
  } else if (printed !== 'text') {
    // A program is reading the result, so only what a person should know of is told.
    const hasSteps = needsSequence(printed);
    const notes = hasSteps ? notesBesideSteps(result) : (result.notes ?? []);
    const news = [...(problems ?? []), ...notes, movesSummary(result), ...movesHints(result)];
    news.filter(Boolean).forEach(say);
    for (const line of hasSteps ? stepLines(result, style) : []) tell(`${line}\n`);
  }
  const hint = result.closest ? '; --closest writes the closest attempt' : '';
  for (const { file } of destinations.filter((each) => !written.includes(each))) {
    if (file !== undefined) say(`${file} was not written${hint}`);
  }
}
