// Runs typed code in a worker, and ends it when time is up.
import type { Reply, Report, Sources } from './report.js';

/** The worker's code, which the build writes in. From a blob it obeys the page's policy. */
declare const WORKER: string;
const workerUrl = URL.createObjectURL(new Blob([WORKER], { type: 'text/javascript' }));

const TIME_LIMIT_MS = 2000;

/** Each run has a new worker, so nothing that one run did reaches the next. Gives a function that cancels the run. */
export function startRun(sources: Sources, onReport: (report: Report) => void): () => void {
  const worker = new Worker(workerUrl);
  let timer: ReturnType<typeof setTimeout> | undefined;

  function cancel(): void {
    worker.terminate();
    clearTimeout(timer);
  }

  function finish(report: Report): void {
    cancel();
    onReport(report);
  }

  worker.addEventListener('message', ({ data: { stage, report } }: MessageEvent<Reply>) => {
    if (stage === 'done') return finish(report);
    const text = `Stopped after ${TIME_LIMIT_MS / 1000} seconds`;
    const stopped = stage === 'samples' ? { samplesNote: text } : { error: { side: stage, text } };
    clearTimeout(timer);
    timer = setTimeout(() => finish({ ...report, ...stopped }), TIME_LIMIT_MS);
  });
  worker.addEventListener('error', ({ message }) => {
    finish({
      error: { side: 'rule', text: message || 'This browser could not start the worker' },
    });
  });
  worker.postMessage(sources);
  return cancel;
}
