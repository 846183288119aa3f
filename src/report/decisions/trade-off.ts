// The answer of `trade-off`, in words and as a chart.
import { exactDifference } from '../../compiler/decimals.js';
import type { TradeOff, TradeOffPoint } from '../../compiler/decisions/results.js';
import { groupDigits } from '../../lang/limits.js';
import { quoteName } from '../../lang/names.js';
import { counted, listed } from '../../lang/words.js';
import { html, type Content } from '../html/markup.js';
import { tabulate, type Block } from '../tables/table.js';

export function tradeOffBlocks({ terms, kept, points, complete, notes = [] }: TradeOff): Block[] {
  if (points.length === 0) {
    return [complete ? 'No sequence keeps the hard rules.' : 'No sequence was found in time.'];
  }
  const [first, second] = terms.map(quoteName);
  const step = (at: number, term: number): string =>
    groupDigits(Math.abs(exactDifference(points[at].costs[term], points[at - 1].costs[term])));
  const costs = kept.map(({ level, cost }) => `${groupDigits(cost)} on ${level}`);
  const alone = complete ? 'is best in both' : 'is the best found in both';
  const unproven = points.filter(({ proven }) => !proven).length;
  return [
    points.length === 1
      ? `One plan ${alone} ${first} and ${second}.`
      : `In each of these ${points.length} plans, less of ${first} takes more of ${second}.`,
    kept.length > 0 ? `Each costs ${listed(costs, 'and', Infinity)}.` : '',
    tabulate(points, {
      plan: (_, at) => at + 1,
      // The spaces keep a term from taking the place of a column of the same name.
      [`${first} `]: ({ costs }) => costs[0],
      [`${second} `]: ({ costs }) => costs[1],
      'against the plan above': (_, at) =>
        at > 0 ? `${step(at, 0)} more on ${first}, ${step(at, 1)} less on ${second}` : '',
      '': ({ proven }) => (proven ? 'proven' : 'found'),
      file: ({ file }) => file ?? '',
    }),
    ...notes,
    complete
      ? 'It is proven that there are no others.'
      : unproven > 0
        ? `More time may improve on the ${counted(unproven, 'plan')} marked as found, or find others.`
        : 'More time may find others.',
  ];
}

const [WIDTH, HEIGHT, LEFT, RIGHT, TOP, BOTTOM] = [520, 280, 64, 500, 16, 236];

/** Each point has its index in `data-point`. A proven one is filled. */
export function tradeOffChart({ terms, points }: TradeOff): Content {
  if (points.length < 2) return undefined;
  const [first, last] = [points[0].costs, points.at(-1)!.costs];
  const x = ({ costs }: TradeOffPoint): number =>
    LEFT + 14 + ((RIGHT - LEFT - 14) * (costs[0] - first[0])) / (last[0] - first[0]);
  const y = ({ costs }: TradeOffPoint): number =>
    TOP + ((BOTTOM - TOP - 14) * (first[1] - costs[1])) / (first[1] - last[1]);
  const stairs = points.map((it, at) => (at ? `H${x(it)}V${y(it)}` : `M${x(it)} ${y(it)}`));
  const ticks = [points[0], points.at(-1)!].map(
    (it) =>
      html`<text class="faint centered" x="${x(it)}" y="${BOTTOM + 12}"
          >${groupDigits(it.costs[0])}</text
        >
        <text class="faint end" x="${LEFT - 6}" y="${y(it)}">${groupDigits(it.costs[1])}</text>`,
  );
  const dots = points.map((it, at) => {
    const costs = terms.map((term, index) => `${term} ${groupDigits(it.costs[index])}`);
    const label = `Plan ${at + 1}: ${costs.join(', ')}`;
    return html`<circle
      class="point ${it.proven && 'proven'}"
      data-point="${at}"
      cx="${x(it)}"
      cy="${y(it)}"
      r="6"
      aria-label="${label}"
      ><title>${label}</title></circle
    >`;
  });
  return html`<figure class="chart wide">
    <figcaption>A filled point is proven. The others are the best that were found.</figcaption>
    <svg
      class="picture"
      viewBox="0 0 ${WIDTH} ${HEIGHT}"
      role="group"
      aria-label="${terms.join(' against ')}"
    >
      <path class="rules" d="M${LEFT} ${TOP - 10}V${BOTTOM}H${RIGHT + 10}" />
      <path class="best" d="${stairs.join('')}" />
      <text class="label centered" x="${(LEFT + RIGHT) / 2}" y="${HEIGHT - 14}">${terms[0]}</text>
      <text class="label centered" transform="translate(14 ${(TOP + BOTTOM) / 2}) rotate(-90)">
        ${terms[1]}
      </text>
      ${ticks} ${dots}
    </svg>
  </figure>`;
}
