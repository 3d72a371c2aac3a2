import { noProgress, type Progress } from '../../projections/progress';

/** Work that ends sooner shows no bar. */
const DELAY_MS = 300;
const REDRAW_MS = 100;

/** A progress bar on standard error, if that is a terminal. */
export async function terminalProgress(): Promise<{ progress: Progress; clear(): void }> {
  if (!process.stderr.isTTY) return { progress: noProgress, clear: () => undefined };
  const { SingleBar } = await import('cli-progress');
  const bar = new SingleBar({
    stream: process.stderr,
    format: '{task} [{bar}] {percentage}%',
    clearOnComplete: true,
    linewrap: true,
  });
  let nextDrawMs = performance.now() + DELAY_MS;
  let started = false;
  return {
    progress(task, done, total) {
      if (performance.now() < nextDrawMs) return;
      nextDrawMs = performance.now() + REDRAW_MS;
      if (!started) bar.start(total, done, { task });
      started = true;
      bar.setTotal(total);
      bar.update(done, { task });
      // The work does not yield to timers, so the bar is drawn here.
      bar.render();
    },
    clear: () => bar.stop(),
  };
}
