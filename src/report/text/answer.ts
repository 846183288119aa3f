import type { Model } from '../../compiler/model.js';
import type { Block } from '../tables/table.js';
import { paragraphs, sentenceLines, styleOf, tableLines, type TextOptions } from './layout.js';
import { heading } from './summaries.js';

/** The answer to a question about a model, such as a comparison of plans. */
export function answerText(
  model: Model,
  blocks: readonly Block[],
  options: TextOptions = {},
): string {
  const style = styleOf(options);
  const lines = blocks.map((block) =>
    typeof block === 'string' ? sentenceLines(block, style) : tableLines(block, style),
  );
  return paragraphs([heading(model, style), ...lines]);
}
