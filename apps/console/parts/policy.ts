import type { Option } from './choosers';
import { labels } from '../api/answers';
import type { BodyOf, Difference } from '../../client/client';

/** What the recalculation policy does with a difference. */
export const ROUTES = labels<Difference['route']>({
  restate: 'Policy allows a restatement',
  'carry-forward': 'Policy corrects it forward only',
  committee: 'The committee must decide',
});

type Reason = NonNullable<BodyOf<'propose-item'>['correction']>['reason'];

export const CORRECTION_REASONS: readonly Option[] = Object.entries(
  labels<Reason>({
    price: 'A wrong price',
    'missed-event': 'A corporate event was missed',
    'late-event': 'A corporate event was announced late',
    misapplied: 'A corporate event was misapplied',
    other: 'Another reason',
  }),
);
