import { counted } from '../../lang/words.js';
import { html, prose, type Content, type Markup } from '../../report/html/markup.js';
import { duration } from '../../report/html/progress-picture.js';
import { statusBanner, verdictCard } from '../../report/html/status-card.js';
import { notesBesideSteps } from '../../report/moves.js';
import { verdictOf, type PlanVerdict } from '../../report/verdict/verdict.js';
import { remembered } from '../files/fingerprint.js';
import type { Desk } from '../planning/desk.js';
import type { FittedPlan } from '../planning/fit.js';
import type { Run } from '../solving/run.js';
import { MODIFIER } from './commands.js';

const caution = (text: Content): Markup => html`<p class="stale">${text}</p>`;

export const clockOf = ({ seconds, job }: Pick<Run, 'seconds' | 'job'>): string =>
  `${Math.floor(seconds)} s of ${duration(job.settings.timeLimit)}`;

/** How a run stands, unless it has ended well, with a plan. */
export function runStatus(
  run: Run<'solve'>,
  fitted: FittedPlan | undefined,
  isClosest: boolean,
): Markup | undefined {
  const { running, result, failure, job } = run;
  if (running) {
    const verdict = result?.sequence ? 'Solving: this is the best sequence so far' : 'Solving';
    return statusBanner('running', verdict, `${clockOf(run)}. Stop keeps the best.`, result);
  }
  if (failure) {
    const kept = result?.sequence ? 'The best sequence so far is kept.' : '';
    return statusBanner('failed', `The solver failed: ${failure}`, kept, result);
  }
  if (result?.sequence) return undefined;
  const pinned = job.model.placements.length - (fitted?.ordered.placements.length ?? Infinity);
  const pins = pinned > 0 && `That is with ${counted(pinned, 'car')} pinned. `;
  const offer =
    result?.closest &&
    html`<button class="control" data-command="closest">Show the closest attempt</button>`;
  const below = isClosest
    ? 'The plan below is the closest attempt.'
    : ['The plan below is as it was. ', offer];
  const ending = result
    ? verdictCard(job.model, result)
    : statusBanner('unknown', 'Stopped', 'No sequence had been found yet.');
  return html`${ending}${fitted && caution([pins, below])}`;
}

/** The verdict on the plan, or how to get one. */
export function planStatus(desk: Desk): Markup {
  const fitted = desk.fitted.value;
  if (!fitted && desk.hasPlan) {
    const why =
      desk.model.value && !desk.isStale.value
        ? 'Few of its cars are in these orders, so it is not shown. Press Solve for a new plan, or open its own orders again.'
        : 'It shows as soon as the model has no errors.';
    return statusBanner('idle', 'Your plan is kept', why);
  }
  if (!fitted) {
    const keys = html`<kbd>${MODIFIER}</kbd> + <kbd>Enter</kbd>`;
    const how = html`Press Solve, or ${keys}. Or open a plan that you have.`;
    return statusBanner('idle', 'No plan yet', how);
  }
  const { tone, headline, findings, proof } = planVerdict(fitted);
  const detail = [...findings, proof].map((it) => it && html`<span>${prose(it)}</span> `);
  return statusBanner(
    tone,
    headline,
    detail,
    {
      ...fitted.result,
      notes: notesBesideSteps(fitted.result),
    },
    fitted.ordered,
  );
}

/** The moves, and the cars that came and went, are told with the sequence. */
export const planVerdict = remembered((fitted: FittedPlan): PlanVerdict => {
  const { ordered, result, problems, proven, pins } = fitted;
  const verdict = verdictOf(ordered, { ...result, moves: undefined }, problems);
  const isBest = proven?.result && proven.bestWithPins?.every((slot) => pins.includes(slot));
  if (!isBest || result.status === 'optimal') return verdict;
  const proof = 'With your pins and your other limits, it is proven that no sequence is better.';
  return { ...verdict, proof };
});
