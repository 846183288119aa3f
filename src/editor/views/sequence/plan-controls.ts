import { hasWaitingCars } from '../../../compiler/demand.js';
import { groupDigits } from '../../../lang/limits.js';
import { quoteName } from '../../../lang/names.js';
import { carAt } from '../../../report/html/line.js';
import type { Desk } from '../../planning/desk.js';
import { frozenUpTo, landing, moved, whyHeld, withPinToggled } from '../../planning/edits.js';
import type { FittedPlan } from '../../planning/fit.js';
import { standInFor, swappedIn } from '../../planning/waiting.js';
import { keyName } from '../commands.js';
import { onClick, part } from '../dom.js';
import type { Notices } from '../notices.js';
import { timeOf } from './day-picker.js';
import { bindDrag } from './drag.js';
import { destinationOf } from './keys.js';
import type { SequenceCard } from './sequence-card.js';
import type { Surface } from './surface.js';

/** The pointer, the keys and the buttons that move, pin and freeze cars. */
export class PlanControls {
  private readonly target: HTMLInputElement;

  /** `editable` gives the plan, unless it cannot be changed just now. */
  constructor(
    private readonly card: SequenceCard,
    private readonly desk: Desk,
    private readonly notices: Notices,
    private readonly editable: () => FittedPlan | undefined,
  ) {
    const { element } = card;
    this.target = part(element, 'move-to');
    this.target.form!.onsubmit = (event) => {
      event.preventDefault();
      this.moveTo(this.target.valueAsNumber);
      card.focus();
    };
    onClick(element, 'edit', (name) => this[name as 'pin' | 'freeze' | 'wait']());
    for (const surface of Object.values(card.surfaces)) {
      surface.scroller.addEventListener('keydown', (event) => this.press(event, surface));
      this.allowDragging(surface);
    }
    card.onChange = () => this.show();
  }

  show(): void {
    const { element, line, overlay } = this.card;
    const { selected = 0, pins, frozen } = overlay;
    const isCar = !!line && selected > 0;
    part<HTMLFieldSetElement>(element, 'car-tools').disabled = !isCar || !this.editable();
    part(element, 'selection').textContent = isCar
      ? `Slot ${[groupDigits(selected), timeOf(line.model, selected)].filter(Boolean).join(', ')}: ${carAt(line, selected).name}`
      : 'Click or drag a car';
    // A label that grew into a second line would pull the cars from under the hand.
    part(element, 'selection').classList.toggle(
      'own-line',
      !!line?.model.calendar || (!!line && hasWaitingCars(line.model)),
    );
    part(element, 'wait').hidden = !line || !hasWaitingCars(line.model);
    part(element, 'pin').textContent = pins.has(selected) ? 'Unpin' : 'Pin';
    part(element, 'freeze').textContent =
      isCar && selected === frozen ? 'Unfreeze' : 'Freeze to here';
    this.target.max = String(line?.to ?? 1);
    this.target.value = isCar ? String(overlay.drag?.to ?? selected) : '';
  }

  private press(event: KeyboardEvent, surface: Surface): void {
    const { card } = this;
    if (!card.line || event.ctrlKey || event.metaKey || event.altKey) return;
    const destination = destinationOf(event, surface, card.line, card.overlay.selected ?? 0);
    const actions: Partial<Record<string, () => void>> = {
      ' ': () => this.pin(),
      f: () => this.freeze(),
      w: () => void (hasWaitingCars(card.line!.model) && this.wait()),
      m: () => (this.target.focus(), this.target.select()),
      '/': () => card.finder.focus(),
    };
    if (destination === undefined && !actions[keyName(event)]) return;
    event.preventDefault();
    if (destination === undefined) actions[keyName(event)]?.();
    else if (event.shiftKey) this.moveTo(destination);
    else card.visit(destination);
  }

  private allowDragging(surface: Surface): void {
    const { card } = this;
    bindDrag(surface, {
      press: (slot) => card.select(slot),
      lift: () => this.withCar((fitted, slot) => !this.isRefused(fitted, slot)) ?? false,
      hover: (from, over) =>
        this.withCar((fitted) => {
          const to = landing(fitted, from, over);
          if (to !== card.overlay.drag?.to) card.mark({ drag: { from, to } });
        }),
      drop: (_, over) => {
        card.mark({ drag: undefined });
        if (over !== undefined) this.moveTo(over);
      },
    });
  }

  private moveTo(wanted: number): void {
    this.withCar((fitted, from) => {
      const to = this.isRefused(fitted, from) ? from : landing(fitted, from, wanted);
      if (to === from) return;
      this.desk.put(moved(fitted, from, to));
      this.card.select(to);
    });
  }

  private pin(): void {
    this.withCar((fitted, slot) =>
      this.notices.attempt(() => this.desk.put(withPinToggled(fitted, slot))),
    );
  }

  private freeze(): void {
    this.withCar((fitted, slot) =>
      this.notices.attempt(() =>
        this.desk.put(frozenUpTo(fitted, slot === fitted.frozen ? 0 : slot)),
      ),
    );
  }

  private wait(): void {
    this.withCar((fitted, slot) =>
      this.notices.attempt(() => {
        const standIn = standInFor(fitted, slot);
        const [leaves, comes] = [fitted.arrangement[0][slot - 1], standIn].map((order) =>
          quoteName(fitted.model.orders[order].name),
        );
        this.desk.put(swappedIn(fitted, standIn, slot));
        this.notices.tell(`${leaves} now waits, and ${comes} has its slot.`);
      }),
    );
  }

  private isRefused(fitted: FittedPlan, slot: number): boolean {
    const reason = whyHeld(fitted, slot);
    if (reason) this.notices.tell(reason);
    return reason !== undefined;
  }

  /** Acts on the selected car, if there is one and the plan can be changed. */
  private withCar<T>(act: (fitted: FittedPlan, slot: number) => T): T | undefined {
    const [fitted, { selected }] = [this.editable(), this.card.overlay];
    return fitted && selected !== undefined ? act(fitted, selected) : undefined;
  }
}
