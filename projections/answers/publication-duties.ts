import { addMonths } from '../../domain/calendar/market-date';
import type { Family } from '../../domain/family/family';
import { describeEffect, withCause, worstFirst } from '../../domain/findings/finding';
import type { Duty } from '../../domain/governance/duties/duty';
import { PublishedLevels } from '../../domain/publication/published-levels';
import { plural } from '../../domain/wording';
import { inspect, openAmong } from '../findings';
import type { View } from '../view';

/** Older findings are left to `findings`, so that the docket does not replay a whole history. */
const MONTHS_BACK = 3;
const FINDINGS_LISTED = 20;

/** A family's open findings, and its days that have prices and no official level. */
export function publicationDuties(view: View, family: Family): Duty[] {
  const published = new PublishedLevels(family);
  const from = published.through && addMonths(published.through, -MONTHS_BACK);
  const { days, findings } = inspect(view, family, { from, through: view.today });
  const families = [family.id];

  const open = worstFirst(openAmong(family, findings));
  const duties = open.slice(0, FINDINGS_LISTED).map((finding): Duty => ({
    ...{ kind: 'finding', due: finding.date, families, subject: finding.id },
    what: `Accept or correct: ${withCause(finding)}${describeEffect(finding)}`,
  }));
  const others = open.slice(FINDINGS_LISTED).map(({ date }) => date);
  if (others.length > 0) {
    const what = `Accept or correct ${plural(others.length, 'lesser finding')}, which \`findings\` lists`;
    duties.push({ kind: 'finding', due: others.sort()[0]!, families, subject: family.id, what });
  }

  const official = new Set(published.dates);
  const waiting = days.filter(
    (day) =>
      !official.has(day) && !family.indices().every(({ id }) => published.isWithheld(id, day)),
  );
  if (waiting[0]) {
    const range = waiting.length === 1 ? waiting[0] : `${waiting[0]} to ${waiting.at(-1)}`;
    const what = `Publish ${plural(waiting.length, 'day')} with prices and no official level: ${range}`;
    duties.push({ kind: 'publication', due: waiting[0], families, subject: family.id, what });
  }
  return duties;
}
