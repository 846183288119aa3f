import { serve } from '../../src/solver/serve.js';

/** A thread that runs on this one, behind a real message channel. */
export function channelThread(log = {}) {
  const { port1, port2 } = new MessageChannel();
  const portOf = (port) => ({
    send: (message) => port.postMessage(message),
    onMessage: (listener) => port.on('message', listener),
  });
  serve(portOf(port2));
  port1.on('message', ({ counters }) => (log.moves = counters.moves));
  return {
    ...portOf(port1),
    onFailure() {},
    stop() {
      log.stopped = true;
      port1.close();
    },
  };
}
