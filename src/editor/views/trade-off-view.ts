import { toSequence } from '../../api/sequence.js';
import { termsOf } from '../../compiler/levels.js';
import { tradeOffBlocks, tradeOffChart } from '../../report/decisions/trade-off.js';
import { html } from '../../report/html/markup.js';
import { blocksMarkup } from '../../report/html/tables.js';
import { planFromFile } from '../planning/arrivals.js';
import { fill, onClick, part, watch } from './dom.js';
import type { ResultSurroundings } from './result-view.js';
import { questionState } from './what-if-view.js';

/** Two costs against each other, as a chart whose points open their plans. */
export function showTradeOff(root: HTMLElement, page: ResultSurroundings, life: AbortSignal): void {
  const { desk, solving, notices, tabs } = page;
  const lists = ['first-term', 'second-term'].map((it) => part<HTMLSelectElement>(root, it));
  part(root, 'trade').onclick = () =>
    notices.attempt(() => {
      const [first, second] = lists.map(({ value }) => value);
      if (first === second) throw new Error('Choose two different costs.');
      return solving.askTradeOff([first, second]);
    });

  watch(life, () => {
    const terms = desk.model.value ? termsOf(desk.model.value) : [];
    const advice =
      'This takes two costs. Give the cars colors, or give an option or a rule a priority.';
    fill(part(root, 'nothing-to-trade'), terms.length < 2 && advice);
    part(root, 'trading').hidden = terms.length < 2;
    lists.forEach((list, at) => {
      const chosen = terms.includes(list.value) ? list.value : terms.at(-at);
      list.replaceChildren(...terms.map((term) => new Option(term, term, false, term === chosen)));
    });
  });
  watch(life, () =>
    fill(part(root, 'trade-off-state'), questionState(solving.tradeOff.value, desk)),
  );
  watch(life, () => {
    const answer = solving.tradeOff.value?.result;
    const buttons = answer?.points.map(
      (_, at) => html`<button class="control" data-point="${at}">Open plan ${at + 1}</button>`,
    );
    fill(
      part(root, 'trade-off'),
      answer &&
        html`${tradeOffChart(answer)} ${blocksMarkup(tradeOffBlocks(answer))}
          <p class="actions">${buttons}</p>`,
    );
  });

  onClick(part(root, 'trade-off'), 'point', (point) => {
    const { job, result } = solving.tradeOff.value!;
    const shown = desk.fitted.value;
    const opened = planFromFile(
      job.model,
      toSequence(result!.points[Number(point)].result!),
      shown,
    );
    if (typeof opened === 'string') return notices.warn(`The plan was not opened: ${opened}.`);
    desk.put({ ...opened.plan, done: shown?.plan.done });
    tabs.select('Plan');
    const undo = shown ? ' Undo brings back the plan that you had.' : '';
    notices.tell(`This is plan ${Number(point) + 1} of the trade-off.${undo}`);
  });
}
