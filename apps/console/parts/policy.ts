import type { Option } from './choosers';

/** What the recalculation policy does with a difference. */
export const ROUTES: Readonly<Record<string, string>> = {
  restate: 'Policy allows a restatement',
  'carry-forward': 'Policy corrects it forward only',
  committee: 'The committee must decide',
};

export const CORRECTION_REASONS: readonly Option[] = [
  ['price', 'A wrong price'],
  ['missed-event', 'A corporate event was missed'],
  ['late-event', 'A corporate event was announced late'],
  ['misapplied', 'A corporate event was misapplied'],
  ['other', 'Another reason'],
];
