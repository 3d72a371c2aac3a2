import { useRef, useState } from 'preact/hooks';
import { type ProblemBody, problemOf } from '../api/problem';

export interface Task {
  readonly busy: boolean;
  readonly problem: ProblemBody | undefined;
  /** Does nothing while earlier work is under way. */
  run(work: () => Promise<void>): Promise<void>;
  clear(): void;
}

/** Work that a person starts, one piece at a time. */
export function useTask(): Task {
  // A second click can come before the next render, so state alone would let it through.
  const running = useRef(false);
  const [busy, setBusy] = useState(false);
  const [problem, setProblem] = useState<ProblemBody>();
  return {
    busy,
    problem,
    clear: () => setProblem(undefined),
    async run(work) {
      if (running.current) return;
      running.current = true;
      setBusy(true);
      setProblem(undefined);
      await work().catch((error: unknown) => setProblem(problemOf(error)));
      running.current = false;
      setBusy(false);
    },
  };
}
