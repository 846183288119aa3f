import { carCount } from '../compiler/demand.js';
import { jsonReport } from '../report/json.js';
import { paragraphs, styleOf } from '../report/text/layout.js';
import {
  declaredRuleLines,
  heading,
  shiftLines,
  utilisationLines,
  workloadLines,
} from '../report/text/summaries.js';
import { EXIT, type ExitCode } from './failure.js';
import { loadModel, type InputFlags } from './input.js';
import { intake } from './intake.js';
import { print, textOptionsFor } from './terminal.js';

export async function run(file: string, flags: InputFlags): Promise<ExitCode> {
  const isQuiet = intake.json !== undefined;
  const { model, diagnostics } = await loadModel(file, flags, { showAll: true, isQuiet });
  if (isQuiet) {
    await print(jsonReport({ format: 1, cars: carCount(model), ...intake.provenance }));
    return EXIT.done;
  }
  const style = styleOf(textOptionsFor(process.stdout));
  const conclusion = diagnostics.some(({ code }) => code === 'conflicting-rules')
    ? style.red('No errors, but the hard rules conflict: there is no sequence.')
    : 'No errors.';
  const parts = [heading, utilisationLines, workloadLines, shiftLines, declaredRuleLines];
  await print(paragraphs([...parts.map((lines) => lines(model, style)), [conclusion]]));
  return EXIT.done;
}
