// The script of every solving worker. The first leads, off the page's thread, and starts the rest.
import { solveModel, type SolveProgress } from '../../api/solve.js';
import { tradeOffModel } from '../../api/trade-off.js';
import { whatIfModel } from '../../api/what-if.js';
import type { Standing } from '../../report/html/progress-picture.js';
import { serve } from '../../solver/serve.js';
import type { Thread } from '../../solver/settings.js';
import type { Answers, Job, Request, Update } from './messages.js';

const HELPER = 'carsp helper';
const MOST_THREADS = 8;

/** Showing a sequence means scoring, copying and drawing it, so it is done a few times a second. */
const MILLISECONDS_BETWEEN_UPDATES = 200;

type Answer = Answers[keyof Answers];

const send = (update: Update<Answer>): void => postMessage(update);

function startThread(): Thread {
  const worker = new Worker(location.href, { name: HELPER });
  return {
    send: (message) => worker.postMessage(message),
    onMessage: (listener) => worker.addEventListener('message', ({ data }) => listener(data)),
    onFailure: (listener) =>
      worker.addEventListener('error', (event) => {
        event.preventDefault();
        listener(event.message || 'it could not start');
      }),
    stop: () => worker.terminate(),
  };
}

async function lead({ kind, model, terms, settings }: Job, signal: AbortSignal): Promise<void> {
  const standings: Standing[] = [];
  let latest: { result(): Answer };
  let timer: ReturnType<typeof setTimeout> | undefined;
  let pause = 0;

  function update(): void {
    const began = performance.now();
    send({ kind: 'progress', result: latest.result(), standings: standings.splice(0) });
    pause = Math.max(MILLISECONDS_BETWEEN_UPDATES, 20 * (performance.now() - began));
    timer = undefined;
  }

  function onProgress(progress: SolveProgress | typeof latest): void {
    latest = progress;
    if ('bound' in progress) {
      const { seconds, objective, bound } = progress;
      standings.push({ seconds, objective, bound });
    }
    timer ??= setTimeout(update, pause);
  }

  // Where there are cores to spare, one is left for typing.
  const threads = Math.min(MOST_THREADS, Math.max(2, navigator.hardwareConcurrency - 1));
  const options = { ...settings, threads, startThread, signal, onProgress };
  const work = {
    solve: () => solveModel(model, options),
    'what-if': () => whatIfModel(model, options),
    'trade-off': () => tradeOffModel(model, terms!, options),
  };
  try {
    send({ kind: 'done', result: await work[kind](), standings });
  } catch (error) {
    send({ kind: 'failed', reason: error instanceof Error ? error.message : String(error) });
  }
  clearTimeout(timer);
}

if (self.name === HELPER) {
  serve({
    send: (message) => postMessage(message),
    onMessage: (listener) => addEventListener('message', ({ data }) => listener(data)),
  });
} else {
  const stop = new AbortController();
  addEventListener('message', ({ data }: MessageEvent<Request>) => {
    if (data.kind === 'stop') stop.abort();
    else void lead(data, stop.signal);
  });
}
