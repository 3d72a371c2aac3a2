import type { Moment } from '../../domain/calendar/moment';
import { type MarketDate, addMonths } from '../../domain/calendar/market-date';
import { dayInWords, momentInWords, withDaysInWords } from '../../domain/calendar/date-words';
import { exchangeDateOf } from '../../domain/calendar/exchange-time';
import type { Family } from '../../domain/family/family';
import { dutiesOf } from '../../domain/governance/docket';
import { type Duty, DUTY_KINDS } from '../../domain/governance/duties/duty';
import { levelsPublished } from '../../domain/publication/publication';
import { applyPolicy, windowEnd } from '../../domain/publication/recalculation-policy';
import { orRefusal, Refusal } from '../../domain/refusal';
import type { View } from '../view';
import { governanceContext } from '../governance';
import { findDiscrepancies, publishedAt } from '../discrepancies';
import { methodDuties } from './method-duties';
import { publicationDuties } from './publication-duties';
import { ofFamily } from './of-family';
import { is } from '../shape';
import { defineTable, type TableOf } from '../table';
import { publicationsOn } from '../../domain/publication/published-levels';

export const MONTHS_AHEAD = 6;

export const DUTIES = defineTable('Duty', {
  columns: {
    due: is.date('The last day for it'),
    status: is.oneOf(['overdue', 'due', 'upcoming'], 'How that stands to today'),
    kind: is.oneOf(DUTY_KINDS, 'The kind of duty'),
    family: is.text('The families concerned, with spaces between'),
    subject: is.text('The id of what it concerns'),
    what: is.text('What is to be done'),
    clause: is.text('The clause that requires it').optional(),
  },
});

export interface DocketQuestion {
  readonly family?: string;
  readonly kind?: string;
  readonly through?: MarketDate;
  readonly overdue?: boolean;
  /** Leaves out findings and unpublished days, which take a replay. */
  readonly withoutData?: boolean;
}

/** What is overdue, due and coming, soonest first. */
export function docketOf(
  view: View,
  { family, kind: only, through, overdue, withoutData }: DocketQuestion,
): TableOf<typeof DUTIES> {
  const { today } = view;
  const withData = !withoutData && ['finding', 'publication'].includes(only ?? 'finding');
  const duties = [
    ...dutiesOf(governanceContext(view), through ?? addMonths(today, MONTHS_AHEAD)),
    ...view.book.families().flatMap((each) => [
      ...unsettled(view, each),
      // A window with anything in it to restate is listed as a recalculation.
      ...(only === 'recalculation-window' ? openWindow(view, each) : []),
    ]),
    ...((only ?? 'method') === 'method' ? methodDuties(view) : []),
    ...(withData ? view.book.families() : [])
      .filter(({ id }) => id === (family ?? id))
      .flatMap((each) => publicationDuties(view, each)),
  ];
  const rows = ofFamily(view, family, duties)
    .filter(
      ({ kind, due }) =>
        (only ?? kind) === kind && due <= (through ?? due) && (!overdue || due < today),
    )
    .sort((a, b) => a.due.localeCompare(b.due))
    .map(({ families, ...duty }) =>
      DUTIES.rowOf({
        ...duty,
        // Findings and proposals bring sentences of their own.
        what: duty.kind === 'action' ? duty.what : withDaysInWords(duty.what),
        family: families.join(' '),
        status: duty.due < today ? 'overdue' : duty.due === today ? 'due' : 'upcoming',
      }),
    );
  return DUTIES.of(rows);
}

/** Published levels that no longer agree with the facts. Each holds up the next publication. */
function unsettled(view: View, family: Family): Duty[] {
  const about = { kind: 'recalculation', families: [family.id] } as const;
  const found = orRefusal(() => findDiscrepancies(view, family));
  if (found instanceof Refusal)
    return [{ ...about, due: view.today, subject: family.id, what: found.message }];
  return found.map((discrepancy) => {
    const { route, clause, why, windowEnds } = applyPolicy(discrepancy, view.now);
    const step =
      route === 'committee'
        ? 'Decide whether to restate'
        : `Run recalculate${windowEnds ? ` by ${momentInWords(windowEnds)}` : ''}`;
    const what = `${step}: the levels of ${family.index(discrepancy.index).name} differ from ${dayInWords(discrepancy.differences[0]!.date)}, and ${why}`;
    return {
      ...about,
      due: windowEnds ? exchangeDateOf(windowEnds) : view.today,
      subject: discrepancy.index,
      what,
      clause,
    };
  });
}

/** The published days that could still be restated without a decision, by when their windows close. */
function openWindow(view: View, family: Family): Duty[] {
  if (family.plan.policy !== 'window') return [];
  const runs = new Map<Moment, string[]>();
  const publications = view.book
    .eventsOf(levelsPublished)
    .filter((each) => each.family === family.id);
  for (const publication of publications.reverse()) {
    if (!publicationsOn(family, publication.date).includes(publication)) continue;
    const opened = publishedAt(view, publication);
    if (!runs.has(opened)) {
      if (windowEnd(family, opened) < view.now) break;
      runs.set(opened, []);
    }
    runs.get(opened)!.push(publication.date);
  }
  return [...runs].map(([opened, days]) => {
    const ends = windowEnd(family, opened);
    const range = days.length === 1 ? days[0] : `${days.at(-1)} to ${days[0]}`;
    const what = `The levels of ${range} can be restated without a decision until ${momentInWords(ends)}`;
    return {
      kind: 'recalculation-window',
      due: exchangeDateOf(ends),
      families: [family.id],
      subject: family.id,
      what,
    };
  });
}
