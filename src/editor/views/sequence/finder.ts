import { groupDigits } from '../../../lang/limits.js';
import { part } from '../dom.js';

interface FinderHandlers {
  /** The slots that match a query, the likeliest first. */
  search(query: string): number[];
  /** Called when the user's typing has changed `found`, or asks for one of them. */
  goTo(slot: number | undefined): void;
  /** Gives the focus back to the sequence. */
  leave(): void;
}

/** The box that finds cars. Enter goes to the next, and Shift+Enter to the one before. */
export class Finder {
  found: ReadonlySet<number> = new Set();
  private readonly input: HTMLInputElement;
  private index = 0;

  constructor(
    private readonly card: HTMLElement,
    private readonly handlers: FinderHandlers,
  ) {
    this.input = part(card, 'find');
    this.input.oninput = () => {
      this.refresh();
      this.visit(0);
    };
    this.input.onkeydown = (event) => {
      if (event.key === 'Enter') this.visit(this.index + (event.shiftKey ? -1 : 1));
      if (event.key !== 'Escape' && event.key !== 'ArrowDown') return;
      event.preventDefault();
      handlers.leave();
    };
  }

  focus(): void {
    this.input.focus();
    this.input.select();
  }

  /** To be called when the sequence has changed. */
  refresh(): void {
    this.found = new Set(this.handlers.search(this.input.value));
    this.count(`${groupDigits(this.found.size)} found`);
  }

  private visit(index: number): void {
    const { size } = this.found;
    this.index = size && (index + size) % size;
    this.count(`${groupDigits(this.index + 1)} of ${groupDigits(size)}`);
    this.handlers.goTo([...this.found][this.index]);
  }

  private count(text: string): void {
    const none = this.input.value.trim() === '' ? '' : 'none';
    part(this.card, 'found').textContent = this.found.size > 0 ? text : none;
  }
}
