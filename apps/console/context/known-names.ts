import type { Answers } from '../../client/client';

// What ids stand for, from answers that were read anyway: a read of confidential business may be recorded.

const known = new Map<string, string>();

export function learnNames(query: keyof Answers, answer: unknown): void {
  if (query === 'bodies')
    for (const { id, name } of (answer as Answers['bodies']).rows) known.set(id, name);
  if (query !== 'meeting') return;
  const { rows, details } = answer as Answers['meeting'];
  const noun = details.kind === 'written' ? 'written resolution' : 'meeting';
  known.set(details.id, `the ${noun} of ${details.date}`);
  for (const { id, title } of rows) known.set(id, `“${title}”`);
}

export const forgetNames = (): void => known.clear();

export const knownName = (id: string): string | undefined => known.get(id);
