import type { MarketDate } from '../../../domain/calendar/market-date';
import type { Family } from '../../../domain/family/family';
import { publicationVoided } from '../../../domain/publication/publication';
import { PublishedLevels } from '../../../domain/publication/published-levels';
import { Refusal } from '../../../domain/refusal';
import { earliestChange } from '../../change-horizon';
import { findDiscrepancies } from '../../discrepancies';
import type { View } from '../../view';

/** Refuses a day that has not come, and a voided one that would only be published as before. */
export function requirePublishable(view: View, family: Family, day: MarketDate): void {
  if (!view.hasCome(day)) {
    throw new Refusal(
      'day-not-come',
      `${family.id} has closes for ${day}, but it is only ${view.today} in Sydney.`,
      {
        remedy: `If they are misdated, withdraw them: \`index-ledger log --type closes-reported --from ${day}\` gives their position.`,
      },
    );
  }
  const voiding = family.table(publicationVoided).on(day).at(-1);
  if (!voiding) return;
  const { events, head } = view.book;
  const changed = earliestChange(events, family.id, voiding.position, head);
  const published = new PublishedLevels(family);
  if (changed <= day || family.indices().some(({ id }) => published.isWithheld(id, day))) return;
  if (wasKnownWrong(view.asOf(voiding.position - 1), family, day)) return;
  throw new Refusal(
    'day-voided',
    `${voiding.data.decision} voided the levels of ${family.id} for ${day}, and the facts behind them are unchanged.`,
    {
      remedy:
        'Correct or withdraw the facts. For a day with no level, decide withhold-publication.',
    },
  );
}

/** Whether a correction had changed the day's levels, and they were voided in place of being restated. */
const wasKnownWrong = (then: View, { id }: Family, day: MarketDate): boolean =>
  findDiscrepancies(then, then.book.family(id)).some(({ differences }) =>
    differences.some(({ date }) => date === day),
  );
