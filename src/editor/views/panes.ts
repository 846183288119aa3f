import { clamp, onResize, part } from './dom.js';

/** Below this width the result goes under the model. */
const NARROW = 860;

export const arrowStep = (key: string): number =>
  Number(key === 'ArrowRight') - Number(key === 'ArrowLeft');

/** Lets the splitter be dragged or moved with the arrow keys, and stacks the panes when narrow. */
export function arrangePanes(root: HTMLElement, signal: AbortSignal): void {
  const [panes, splitter] = [part(root, 'panes'), part(root, 'splitter')];
  let percent = 0;

  function resize(wanted: number): void {
    percent = clamp(wanted, 15, 75);
    panes.style.setProperty('--model-width', `${percent}%`);
    splitter.setAttribute('aria-valuenow', String(Math.round(percent)));
  }

  splitter.onpointerdown = (event) => {
    event.preventDefault();
    splitter.setPointerCapture(event.pointerId);
  };
  splitter.onpointermove = ({ pointerId, clientX }) => {
    const { left, width } = panes.getBoundingClientRect();
    if (splitter.hasPointerCapture(pointerId)) resize((100 * (clientX - left)) / width);
  };
  splitter.onkeydown = ({ key }) => resize(percent + 3 * arrowStep(key));

  const toggle = part(root, 'widen');
  toggle.onclick = () => {
    toggle.textContent = root.classList.toggle('wide') ? 'Show the model' : 'Hide the model';
  };

  const stack = (): void => void root.classList.toggle('narrow', root.clientWidth < NARROW);
  onResize(root, signal, stack);
  stack();
  resize(44);
}
