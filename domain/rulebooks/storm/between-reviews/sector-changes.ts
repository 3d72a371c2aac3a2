import { classificationReported } from '../../../market/facts/classifications';
import type { ConcludedReview } from '../../../review/review';
import type { MaintenanceRun } from './morning';

/**
 * Moves members between Industrials and Resources at once (5.5.2). Whatever touches Technology waits
 * for a review. On a review's day of effect, its entrants catch up with what it did not see.
 */
export function changeSectors(morning: MaintenanceRun, review: ConcludedReview | undefined): void {
  const { outlook, day } = morning;
  for (const { data, date, position } of morning.newsSince(review, classificationReported)) {
    const { security, scheme, value } = data;
    const home = scheme === 'storm' && morning.sectorOf(security);
    if (!home || home === value || [home, value].includes('technology')) continue;
    if (outlook.classification(security, day) !== value || morning.isWaived('5.5.2', security))
      continue;
    const reason = `It is classified as ${value} from ${date}`;
    outlook.place(security, { [value]: '1' }, day, { clause: '5.5.2', reason, facts: [position] });
  }
}
