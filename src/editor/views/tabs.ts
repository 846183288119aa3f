import { signal } from '@preact/signals-core';
import { part, watch } from './dom.js';
import { arrowStep } from './panes.js';
import { TAB_NAMES, type TabName } from './result-layout.js';

/** Shows the panel of one tab at a time. */
export class Tabs {
  readonly selected = signal(TAB_NAMES[0]);

  constructor(root: HTMLElement, life: AbortSignal) {
    const tabs = [...part(root, 'tabs').querySelectorAll<HTMLElement>('[role=tab]')];
    const panels = [...root.querySelectorAll<HTMLElement>('[role=tabpanel]')];
    tabs.forEach((tab, index) => {
      tab.onclick = () => this.select(TAB_NAMES[index]);
      tab.onkeydown = ({ key }) => {
        const next = (index + arrowStep(key) + tabs.length) % tabs.length;
        if (next === index) return;
        this.select(TAB_NAMES[next]);
        tabs[next].focus();
      };
      watch(life, () => {
        const isSelected = TAB_NAMES[index] === this.selected.value;
        tab.setAttribute('aria-selected', String(isSelected));
        tab.tabIndex = isSelected ? 0 : -1;
        panels[index].hidden = !isSelected;
      });
    });
  }

  select(name: TabName): void {
    this.selected.value = name;
  }
}
