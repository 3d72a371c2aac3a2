import type { FamilyDay } from '../outcome';
import type { Play } from '../play';
import { type Day, type Item, type Scenario, Violation } from '../scenario';

/** What each happening foresees comes about, where all of it was recorded and nothing else interferes. */
export function checkForesight({ items }: Scenario, played: Play, days: FamilyDay[]) {
  const accepted = items.filter(({ id }) => played.receipts.has(id!));
  const reviewDate = played.ledger.events('review-concluded')[0]?.date ?? '9';
  for (const { id, what, about: code, foresees, happening } of accepted) {
    if (!foresees) continue;
    const others = accepted.filter((each) => each.happening !== happening);
    const isWhole = accepted.length - others.length === happening!.items;
    if (!isWhole || others.some((each) => each.about === code || bearsOnAll(each))) continue;
    const fault = foresees({
      lastDay: days.length - 1,
      holding: (day: Day) => days[day]?.holdings.get(code!),
      mayBeDisplaced: (day: Day) =>
        reviewDate <= days[day]!.date || others.some((each) => each.what === 'inclusion'),
    });
    if (fault) throw new Violation('decisions show', `${id} (${what}): ${code} ${fault}`);
  }
}

const bearsOnAll = ({ business, actions = [] }: Item) =>
  business?.kind === 'proposals' ||
  actions.some(({ action, code }) => code === undefined && action !== 'revoke-exception');
