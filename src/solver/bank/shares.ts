// Which part of the line a round works on. Threads keep out of the blocks that others have claimed.
import { indexOf } from '../csp-index.js';
import type { Incumbent } from '../incumbent.js';
import type { PreparedCsp } from '../prepared-csp.js';
import type { Random } from '../random.js';
import type { Span } from './entry.js';
import { marginOf } from './excerpt.js';
import { blocksOf } from './periods.js';
import type { Method } from './rounds.js';
import { tuningOf } from './tuning.js';

/** Claims only save work: whatever threads do at once is merged, and then scored from scratch. */
export class Shares {
  /** Without what is fixed at the line's start. */
  private readonly blocks: Span[];
  private readonly margin: number;

  constructor(
    private readonly csp: PreparedCsp,
    private readonly incumbent: Incumbent,
    private readonly role: { readonly thread: number; readonly threads: number },
    private readonly random: Random,
  ) {
    const fixed = new Set(indexOf(csp).fixed.map(({ position }) => position));
    let frozen = 0;
    while (frozen < csp.length - 1 && fixed.has(frozen)) frozen++;
    this.blocks = blocksOf(csp)
      .filter(({ to }) => to > frozen)
      .map(({ from, to }) => ({ from: Math.max(from, frozen), to }));
    this.margin = marginOf(csp);
  }

  /** No two threads bring in the same waiting value, unless they have only one block between them. */
  mayBringIn(value: number): boolean {
    const { thread, threads } = this.role;
    return this.blocks.length === 1 || value % threads === thread;
  }

  /** The stretches for a round, about a breach if it can get at one. Sequencing gets just one. */
  claim(method: Method, breaches: readonly Span[], isShared: boolean): Span[] {
    const { blocks, random, incumbent } = this;
    const { thread } = this.role;
    const threads = isShared ? this.role.threads : 1;
    const taken = new Set(isShared ? incumbent.claims.filter((_, by) => by !== thread).flat() : []);
    const all = [...blocks.keys()];
    const free = taken.size < blocks.length ? all.filter((block) => !taken.has(block)) : all;
    const centre = this.centreIn(free, breaches);
    const home = this.blockAt(centre);

    const { trading, sequencing } = tuningOf(this.csp);
    let chosen: number[];
    let spans: Span[];
    if (method === 'trading') {
      const fair = Math.min(trading.mostBlocks, Math.ceil(blocks.length / threads));
      // A line that is not valid yet is the thread's own, and is mended all at once.
      const count = isShared ? fair : blocks.length;
      const distances = blocks.map(
        (_, block) => Math.abs(block - home) * (0.1 + random.fraction()),
      );
      chosen = free.toSorted((a, b) => distances[a] - distances[b]).slice(0, count);
      spans = chosen.map((block) => blocks[block]);
    } else {
      const longest = blocks[home].to - blocks[home].from;
      const size = Math.min(
        longest,
        sequencing.shortest * ((2 * longest) / sequencing.shortest) ** random.fraction(),
      );
      const [left, right] = [home - 1, home + 1].map(
        (block) => blocks[free.includes(block) ? block : home],
      );
      const [first, end] =
        size < longest ? [left.from, right.to] : [blocks[home].from, blocks[home].to];
      const from = Math.round(Math.max(first, Math.min(centre - size / 2, end - size)));
      spans = [{ from, to: Math.min(end, from + Math.ceil(size)) }];
      chosen = all.slice(this.blockAt(from), this.blockAt(spans[0].to - 1) + 1);
    }
    if (threads === 1 || blocks.length === 1) return spans;
    incumbent.post({ kind: 'claim', thread, blocks: chosen });
    // A block's first positions stay as they are while another thread may change those before them.
    return spans.map(({ from, to }) => {
      const block = this.blockAt(from);
      const isExposed = block > 0 && !chosen.includes(block - 1);
      const first = isExposed ? blocks[block].from + this.margin : from;
      return { from: Math.min(to - 1, Math.max(from, first)), to };
    });
  }

  private centreIn(free: readonly number[], breaches: readonly Span[]): number {
    const { random, blocks } = this;
    const within = ({ from, to }: Span): number => from + random.below(to - from);
    for (let tries = 0; tries < 2 * blocks.length && breaches.length > 0; tries++) {
      const position = within(breaches[random.below(breaches.length)]);
      if (free.includes(this.blockAt(position))) return position;
    }
    return within(blocks[free[random.below(free.length)]]);
  }

  private blockAt(position: number): number {
    return this.blocks.findLastIndex(({ from }) => from <= position);
  }
}
