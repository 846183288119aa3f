import type { Csp } from '../../csp.js';
import type { TracedVariable, TraceEvent, TraceListener } from './tracer.js';

/** Nobody follows a longer trace, or a longer list. */
const MOST_LINES = 5_000;
const MOST_LISTED = 8;

/** A listener that writes each event as a line for a student. `plans` names the rows. */
export function traceInWords(
  csp: Csp,
  plans: readonly string[],
  write: (line: string) => void,
): TraceListener {
  const words = new TraceWords(csp, plans);
  let lines = 0;
  return (event) => {
    write(words.line(event));
    if (++lines < MOST_LINES) return true;
    write(`The trace stops after ${MOST_LINES} lines, and the search goes on.`);
    return false;
  };
}

class TraceWords {
  constructor(
    private readonly csp: Csp,
    private readonly plans: readonly string[],
  ) {}

  line(event: TraceEvent): string {
    const { values, levels } = this.csp;
    const costs = (numbers: readonly number[], joint: string): string =>
      numbers.map((number, level) => `${levels[level]} ${joint} ${number}`).join(', ');
    switch (event.kind) {
      case 'run':
        return event.limits.length === 0
          ? 'search for any sequence'
          : `search for a sequence with ${costs(event.limits, 'at most')}`;
      case 'assignment':
        return `${this.slot(event.variable)} = ${values[event.value]}`;
      case 'removal': {
        const names = listed(event.values.map((value) => values[value]));
        const cause =
          event.culprits.length > 0 ? ` (because of ${this.slots(event.culprits)})` : '';
        return `  remove ${names} from ${this.slot(event.variable, event.last)}: ${event.why}${cause}`;
      }
      case 'wipe-out':
      case 'dead-end': {
        const what = event.kind === 'wipe-out' ? 'wipe-out of' : 'dead end at';
        return `  ${what} ${this.slot(event.variable)}; conflict set: ${this.slots(event.conflictSet)}`;
      }
      case 'back': {
        const { variable, skipped } = event;
        if (skipped === 0) return `  back to ${this.slot(variable)}`;
        return `  jump to ${this.slot(variable)}, over ${skipped} assignment${skipped > 1 ? 's' : ''}`;
      }
      case 'solution':
        return `found a sequence with ${costs(event.cost, '=')}`;
      case 'exhausted':
        return 'nothing is left to try';
    }
  }

  private slot({ row, position }: TracedVariable, last = position): string {
    const slots = last > position ? `slots ${position + 1}..${last + 1}` : `slot ${position + 1}`;
    return this.csp.rows > 1 ? `${slots} of ${this.plans[row]}` : slots;
  }

  /** Neighbours in one row are written as a range. */
  private slots(variables: readonly TracedVariable[]): string {
    const ranges: { first: TracedVariable; last: number }[] = [];
    for (const variable of variables.toSorted((a, b) => a.row - b.row)) {
      const range = ranges.at(-1);
      if (range?.first.row === variable.row && range.last + 1 === variable.position) range.last++;
      else ranges.push({ first: variable, last: variable.position });
    }
    return listed(ranges.map(({ first, last }) => this.slot(first, last))) || 'empty';
  }
}

function listed(names: readonly string[]): string {
  const more = names.length - MOST_LISTED;
  return names.slice(0, MOST_LISTED).join(', ') + (more > 0 ? ` and ${more} more` : '');
}
