// Made-up days under a random, tight mix of all the forms of rule. A good sequence, the witness, is
// drawn first, and each rule is then written as tightly as the witness allows.
import { randomNumbers } from './plant-day.js';

const COLORS = 'white black grey silver blue red green sand orange yellow teal plum'.split(' ');
const BODIES = ['hatch', 'estate', 'van', 'coupe'];
const RATIOS = { roof: [1, 3], hitch: [1, 4], battery: [2, 5], camera: [1, 2], seats: [2, 3] };
/** The chance of each shape being in a day's mix. */
const SHAPE_CHANCE = 0.25;

/**
 * The `text` of a model, the `witness` as the names of its cars, and the `shapes` in the mix. They
 * and the number of `cars`, from 300 to 1,200, are drawn unless given, and so are the
 * shortest and longest `runs` of a color, and whether all rules are `hard`.
 */
export function plantedDay(seed, given = {}) {
  const day = new Day(seed, given);
  const shapes = given.shapes ?? Object.keys(SHAPES).filter(() => day.chance(SHAPE_CHANCE));
  const rules = shapes.flatMap((shape) => {
    const isHard = given.hard ?? day.chance(0.7);
    const clause = shape === 'setups' ? ' priority setup' : isHard ? ' hard' : '';
    return SHAPES[shape](day).map((form, index) => `rule ${shape}-${index + 1}${clause}: ${form}`);
  });
  const hardOptions = (given.hard ?? day.chance(0.5)) ? ' hard' : '';
  const options = day.options.map(
    (name) => `option ${name} ${RATIOS[name].join('/')}${hardOptions}`,
  );
  const changes = shapes.includes('setups') ? 'paint + setup' : 'paint';
  const levels = day.chance(0.7) ? ['violations', changes] : [changes, 'violations'];
  const text = [
    'measure excess',
    ...options,
    ...day.statements,
    ...rules,
    `minimize ${given.hard ? changes : levels.join(' then ')}`,
    ...day.shuffled(day.line).map(carText),
  ].join('\n');
  return { text: `${text}\n`, witness: day.line.map(({ id }) => id), shapes };
}

function carText({ id, color, options, ...attributes }) {
  const list = [...options, ...Object.entries(attributes).map((pair) => pair.join(' = '))];
  return `car ${id} color ${color}${list.length > 0 ? ` with ${list.join(', ')}` : ''}`;
}

/** The witness, to whose cars each shape adds the attributes that its rules test. */
class Day {
  statements = [];

  constructor(seed, { cars, runs }) {
    this.random = randomNumbers(seed);
    this.length = cars ?? 100 * this.between(3, 12);
    this.line = Array.from({ length: this.length }, () => ({ options: [] }));
    this.shuffled(this.line).forEach((car, index) => (car.id = `V${index + 1}`));
    const shortest = this.between(4, 10);
    const colors = COLORS.slice(0, this.between(6, COLORS.length));
    this.colorRuns = this.fillRuns(
      'color',
      colors,
      ...(runs ?? [shortest, shortest + this.between(3, 8)]),
    );
    this.options = this.shuffled(Object.keys(RATIOS)).slice(0, this.between(2, 4));
    for (const name of this.options) {
      const [most, window] = RATIOS[name];
      // A rate of 1 would fill every window, and leave a single pattern for the whole day.
      const rate = Math.min(0.85, (most / window) * (0.8 + 0.8 * this.random()));
      this.line.forEach((car, at) => {
        const recent = this.line.slice(Math.max(0, at - window + 1), at);
        const held = recent.filter(({ options }) => options.includes(name)).length;
        if (held < most && this.chance(rate)) car.options.push(name);
      });
    }
  }

  chance(probability) {
    return this.random() < probability;
  }

  between(least, most) {
    return least + Math.floor((most - least + 1) * this.random());
  }

  shuffled(list) {
    const keyed = list.map((entry) => [this.random(), entry]);
    return keyed.sort(([a], [b]) => a - b).map(([, entry]) => entry);
  }

  /** Fills the line with runs of values, the first ones more often. Gives the runs' limits. */
  fillRuns(attribute, values, shortest, longest) {
    const lengths = [];
    for (let at = 0; at < this.length; at += lengths.at(-1)) {
      const left = this.length - at;
      const length = this.between(shortest, longest);
      lengths.push(left - length >= shortest ? length : left > longest ? left >> 1 : left);
      const others = values.filter((value) => value !== this.line[at - 1]?.[attribute]);
      const value = others[Math.floor(others.length * this.random() ** 1.6)];
      for (const car of this.line.slice(at, at + lengths.at(-1))) car[attribute] = value;
    }
    return `at least ${Math.min(...lengths)} at most ${Math.max(...lengths)}`;
  }

  set(attribute, valueAt) {
    this.line.forEach((car, at) => (car[attribute] = valueAt(at)));
  }

  /** Sets an attribute to 1 or 0, and gives the number of 1s before each position. */
  flag(attribute, isSet) {
    const before = [0];
    this.set(attribute, (at) => {
      before.push(before[at] + Number(isSet(at, before)));
      return before[at + 1] - before[at];
    });
    return before;
  }

  /** How many 1s each stretch holds. */
  loads(before, length, step) {
    const times = Math.floor((this.length - length) / step) + 1;
    return Array.from(
      { length: times },
      (_, time) => before[time * step + length] - before[time * step],
    );
  }
}

/** Each shape gives the forms of its rules. */
const SHAPES = {
  batches: (day) => [`runs by color ${day.colorRuns}`],
  limit(day) {
    day.statements.push(`paint limit ${day.colorRuns.split(' ').at(-1)}`);
    return [];
  },
  dies(day) {
    const shortest = day.between(12, 30);
    return [
      `runs by Body ${day.fillRuns('Body', BODIES, shortest, shortest + day.between(8, 20))}`,
    ];
  },
  setups(day) {
    const tools = ['a', 'b', 'c', 'd', 'e'];
    day.fillRuns('Tool', tools, 10, 40);
    const pairs = tools.flatMap((from) =>
      tools.filter((to) => to !== from).map((to) => [from, to]),
    );
    const costs = pairs.map(([from, to]) => `${from} to ${to} ${day.between(1, 4)}`);
    return [`changes by Tool { ${costs.join(', ')} }`];
  },
  due(day) {
    const slack = day.between(25, 120);
    day.set('Due', (at) => at + 1 + day.between(0, slack));
    return ['due by Due'];
  },
  ready(day) {
    const slack = day.between(40, 120);
    day.set('From', (at) => Math.max(1, at + 1 - day.between(0, slack)));
    return ['ready by From'];
  },
  near(day) {
    const reach = day.between(30, 90);
    day.set('Slot', (at) => Math.max(1, at + 1 + day.between(-reach, reach)));
    return [`near Slot within ${reach}`];
  },
  lots(day) {
    const size = day.between(60, 150);
    day.set('Lot', (at) => Math.floor(at / size));
    const borders = Math.ceil(day.length / size) - 1;
    return Array.from({ length: borders }, (_, lot) => `all Lot = ${lot} before Lot = ${lot + 1}`);
  },
  quotas(day) {
    const size = day.length / 2 ** day.between(1, 2);
    const loads = day.loads(
      day.flag('Export', () => day.chance(0.25)),
      size,
      size,
    );
    return loads.map(
      (load, at) => `exactly ${load} Export = 1 in ${at * size + 1}..${(at + 1) * size}`,
    );
  },
  flow(day) {
    const block = day.between(6, 20);
    const isLastChance = (at, before) =>
      (at + 1) % block === 0 && before[at] === before[at + 1 - block];
    day.flag('Hybrid', (at, before) => isLastChance(at, before) || day.chance(0.7 / block));
    return [`at least 1 Hybrid = 1 in each ${block}`];
  },
  load(day) {
    const [most, window] = [day.between(4, 8), day.between(20, 40)];
    const hasRoom = (at, before) => before[at] - before[Math.max(0, at - window + 1)] < most;
    day.flag('Heavy', (at, before) => hasRoom(at, before) && day.chance(most / window));
    return [`at most ${most} Heavy = 1 in any ${window}`];
  },
  shortage(day) {
    const from = day.between(1, day.length - 150);
    day.flag('Leather', (at) => (at + 1 < from || at + 1 >= from + 150) && day.chance(0.2));
    return [`no Leather = 1 in ${from}..${from + 149}`];
  },
  streaks(day) {
    day.flag(
      'Long',
      (at, before) => before[at] - before[Math.max(0, at - 3)] < 3 && day.chance(0.6),
    );
    return ['runs of Long = 1 at most 3'];
  },
  spacing(day) {
    const reach = day.between(1, 4);
    const tall = day.flag('Tall', () => day.chance(0.15));
    day.flag('Low', (at) => tall[at] === tall[Math.max(0, at - reach)] && day.chance(0.3));
    return [`never Low = 1 after Tall = 1 within ${reach}`];
  },
  spread(day) {
    const share = 0.1 + 0.3 * day.random();
    const before = day.flag('Diesel', (at, held) =>
      day.chance(share + (share * at - held[at]) / 4),
    );
    const total = before[day.length];
    const off = before.map((held, at) => Math.abs(held - (at * total) / day.length));
    return [`spread Diesel = 1 within ${Math.floor(Math.max(...off))}`];
  },
  pilots(day) {
    for (const at of day.shuffled([...day.line.keys()]).slice(0, 6)) {
      const range = `in ${Math.max(1, at - 20)}..${Math.min(day.length, at + 20)}`;
      day.statements.push(`place ${day.line[at].id} ${day.chance(0.5) ? `at ${at + 1}` : range}`);
    }
    return [];
  },
};
