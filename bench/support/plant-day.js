// Made-up production days of any size, under the kinds of hard rule that real plants have.
// The orders are read off a sequence that keeps every rule, so each day has a solution.

const SHIFT = 400;
const COLORS = 'white black grey silver blue red green sand orange yellow teal plum'.split(' ');

/** The blocks in which a supplier needs at least one car with its drive. */
const FLOWS = { hybrid: 12, petrol: 10, plugin: 50 };
/** The bodies that need room after them: at most one in any so many. */
const SPACINGS = { van: 9, coupe: 2, hatch: 3 };
const RATES = { van: 0.16, coupe: 0.09, hatch: 0.17 };
const LONGEST_SUV_RUN = 9;
const LONGEST_GLASS_RUN = 2;
const CONTRAST_ROOFS = 30;
const PILOTS = 5;
const CLOSING = 150;

/** The text of a model with this many cars (300 or more), whose one cost is the color changes. */
export function plantDay(cars, seed = 0) {
  const line = validLine(cars, randomNumbers(seed));
  const demands = new Map();
  for (const { color, body, drive, roof, build } of line) {
    const text = `color ${color} with body = ${body}, drive = ${drive}, roof = ${roof}, build = ${build}`;
    demands.set(text, (demands.get(text) ?? 0) + 1);
  }
  const shifts = Array.from({ length: Math.ceil(cars / SHIFT) }, (_, index) => ({
    name: `shift-${index + 1}`,
    from: index * SHIFT,
    to: Math.min(cars, (index + 1) * SHIFT),
  }));
  const vansIn = ({ from, to }) => line.slice(from, to).filter(({ body }) => body === 'van').length;
  const rules = [
    `runs of body = suv at most ${LONGEST_SUV_RUN}`,
    `runs of roof = glass at most ${LONGEST_GLASS_RUN}`,
    ...Object.entries(SPACINGS).map(([body, room]) => `at most 1 body = ${body} in any ${room}`),
    ...Object.entries(FLOWS).map(
      ([drive, block]) => `at least 1 drive = ${drive} in each ${block}`,
    ),
    `at most ${CONTRAST_ROOFS} roof = contrast in each shift`,
    `exactly ${vansIn(shifts[0])} body = van in ${shifts[0].name}`,
    `exactly ${vansIn(shifts.at(-1))} body = van in ${shifts.at(-1).name}`,
    `no body = coupe in last ${CLOSING}`,
    'never body = van after body = coupe',
    'all build = pilot before drive = plugin',
  ];
  return [
    `model "${cars} cars"`,
    ...shifts.map(({ name, from, to }) => `shift ${name} ${from + 1}..${to}`),
    ...[...demands]
      .sort()
      .map(([text, demand], index) => `class c${index} demand ${demand} ${text}`),
    ...rules.map((form, index) => `rule r${index + 1} hard: ${form}`),
    'minimize paint\n',
  ].join('\n');
}

function validLine(cars, random) {
  const line = [];
  const recent = (count, attribute, value) =>
    line.slice(Math.max(0, line.length - count)).filter((car) => car[attribute] === value).length;
  for (let at = 0; at < cars; at++) {
    const fits = (body) =>
      recent(SPACINGS[body] - 1, 'body', body) === 0 &&
      !(body === 'coupe' && at >= cars - CLOSING) &&
      !(body === 'van' && line.at(-1)?.body === 'coupe');
    const isRunOver = recent(LONGEST_SUV_RUN, 'body', 'suv') === LONGEST_SUV_RUN;
    const drawn = Object.keys(RATES).find((body) => fits(body) && random() < RATES[body]);
    const body = drawn ?? (isRunOver ? 'hatch' : 'suv');

    // Each flow's last chance is another position from its block's end, so that none collide.
    const due = Object.keys(FLOWS).find((drive, index) => {
      const into = at % FLOWS[drive];
      return into >= FLOWS[drive] - 3 - index && recent(into, 'drive', drive) === 0;
    });
    const usual =
      body !== 'suv'
        ? 'diesel'
        : ['hybrid', 'plugin'].find((_, index) => random() < [0.22, 0.05][index]);
    const drive = due ?? (at < PILOTS ? 'petrol' : (usual ?? 'petrol'));

    const mayBeGlass = recent(LONGEST_GLASS_RUN, 'roof', 'glass') < LONGEST_GLASS_RUN;
    const mayContrast = recent(at % SHIFT, 'roof', 'contrast') < CONTRAST_ROOFS;
    let roof = mayBeGlass && random() < 0.17 ? 'glass' : 'plain';
    if (mayContrast && random() < 0.07) roof = 'contrast';

    // Each body has favourite colors of its own, which is what sets the rules against the paint.
    const favourite = { suv: 0, hatch: 2, coupe: 4, van: 7 }[body];
    const color = COLORS[(favourite + Math.floor(COLORS.length * random() ** 2.5)) % COLORS.length];
    line.push({ color, body, drive, roof, build: at < PILOTS ? 'pilot' : 'series' });
  }
  return line;
}

/** Park and Miller's generator: numbers between 0 and 1. */
export function randomNumbers(seed) {
  let state = 1 + (((seed + 1) * 1_000_003) % 2_147_483_646);
  return () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
}
