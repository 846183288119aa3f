// A generated order bank, and the changes that a day brings to one.
import Papa from 'papaparse';

const COLORS = ['white', 'black', 'silver', 'grey', 'navy', 'blue', 'red', 'sand', 'green', 'gold'];
/** Each option's ratio, and the share of its room that the orders ask for. */
const OPTIONS = { SR1: [1, 3, 0.95], TB2: [1, 4, 0.9], AW1: [1, 4, 0.85], RH1: [2, 7, 0.7] };
const MONDAY = Date.UTC(2027, 3, 5);

/** The date of a working day, counted from the first. */
export function workday(day) {
  const days = 7 * Math.floor(day / 5) + (((day % 5) + 5) % 5);
  return new Date(MONDAY + days * 86_400_000).toISOString().slice(0, 10);
}

/**
 * A model and its `bank.csv`, with a quarter more orders than slots. `duePerSlot` is how many orders
 * fall due for each slot of a day: above 1, a backlog grows.
 */
export function orderBank({ days, shiftSlots, duePerSlot }, random) {
  const chance = (share) => random.fraction() < share;
  const daySlots = 2 * shiftSlots;
  const orders = Array.from({ length: Math.round(1.25 * days * daySlots) }, (_, order) => {
    const due = random.below(Math.ceil((1.25 * days) / duePerSlot));
    const codes = Object.entries(OPTIONS).filter(([, [q, p, load]]) => chance((load * q) / p));
    return {
      Order: `V${order}`,
      Colour: COLORS[Math.floor(COLORS.length * random.fraction() ** 1.7)],
      Body: chance(0.27) ? 'SUV' : 'HB',
      Codes: codes.map(([code]) => code).join(' '),
      Cells: chance(0.33) ? [4, 4, 8, 10, 12][random.below(5)] : 0,
      Kind: chance(0.4) ? 'customer' : 'stock',
      Release: chance(0.3) ? workday(Math.min(days - 1, due - random.below(4))) : '',
      Due: workday(due),
    };
  });
  const model = [
    'measure excess',
    'cars from "bank.csv" id Order color Colour',
    'takt 45',
    `calendar ${workday(0)}..${workday(days - 1)} {`,
    `  early 06:00..14:00 on (mon, tue, wed, thu, fri) slots ${shiftSlots}`,
    `  late 14:00..22:00 on (mon, tue, wed, thu, fri) slots ${shiftSlots}`,
    '}',
    ...Object.entries(OPTIONS).map(
      ([code, [q, p]]) => `option ${code.toLowerCase()} ${q}/${p} when Codes has ${code}`,
    ),
    'option battery 2/5 when Cells > 0',
    'rule booth hard: runs by color at most 20',
    `rule cells hard: at most ${Math.round(2.45 * daySlots)} of Cells in each day`,
    'rule tall hard: at most 28% Body = SUV in each shift',
    'rule parts hard: ready by Release',
    'rule promised priority late: due by Due in days',
    'rule sold priority late: build Kind = customer',
    'minimize late then violations then paint',
  ];
  return { model: model.join('\n'), orders: Papa.unparse(orders) };
}

/**
 * The next morning's export. The first day's cars have left it, and `count` orders have changed:
 * by turns one is cancelled, one comes in for a customer, one gets another color, and one's parts
 * are a day late.
 */
export function nextMorning(table, sequence, count, random) {
  const { data } = Papa.parse(table.trim(), { header: true });
  const days = [...new Set(sequence.map(({ day }) => day))];
  const planned = sequence.filter(({ day }) => day !== days[0]);
  const orders = new Map(data.map((row) => [row.Order, row]));
  for (const { car, day } of sequence) if (day === days[0]) orders.delete(car);
  for (let change = 0; change < count; change++) {
    const [{ car, day }] = planned.splice(random.below(planned.length), 1);
    const [order, other] = [orders.get(car), data[random.below(data.length)]];
    const changes = [
      () => orders.delete(car),
      () => orders.set(`N${change}`, { ...other, Order: `N${change}`, Kind: 'customer' }),
      () => (order.Colour = other.Colour),
      () => (order.Release = days[days.indexOf(day) + 1] ?? order.Release),
    ];
    changes[change % changes.length]();
  }
  return Papa.unparse([...orders.values()]);
}
