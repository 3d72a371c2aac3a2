import { acceptancesOf } from '../../domain/findings/acceptance';
import { type Check, CHECKS, pointsOf, withCause, worstFirst } from '../../domain/findings/finding';
import { type DayRange, inspect } from '../findings';
import { is } from '../shape';
import { defineTable, type TableOf } from '../table';
import type { View } from '../view';

export const FINDING_STATES = ['open', 'accepted'] as const;

export const FINDINGS = defineTable('Finding', {
  columns: {
    id: is.text('What `accept` takes. It changes if the figures in doubt do'),
    date: is.date('The day that it holds up'),
    family: is.text('The family or custom index'),
    code: is.text('The security, if it concerns one').optional(),
    check: is.oneOf(CHECKS, 'The check that found it'),
    state: is.oneOf(FINDING_STATES, 'A corrected finding leaves the list'),
    points: is.decimal('An estimate of the index points at stake').optional(),
    index: is.text('The index of those points').optional(),
    fact: is.integer('The action or dividend in doubt, as `withdraw` takes it').optional(),
    what: is.text('What looks wrong, with the likely cause'),
  },
  extras: {
    reason: is.text('Why it was accepted').optional(),
    acceptedBy: is.text('Who accepted it').optional(),
    acceptance: is.integer('The event that accepted it').optional(),
  },
});

export interface FindingsQuestion extends DayRange {
  readonly family?: string | undefined;
  readonly code?: string | undefined;
  readonly check?: Check | undefined;
  readonly state?: (typeof FINDING_STATES)[number] | undefined;
}

/** Oldest first, and within a day worst first. */
export function findingsTable(view: View, asked: FindingsQuestion): TableOf<typeof FINDINGS> {
  const { book } = view;
  const families = asked.family === undefined ? book.families() : [book.family(asked.family)];
  const inspections = families.map((family) => ({ family, ...inspect(view, family, asked) }));
  const acceptances = new Map(families.flatMap((family) => [...acceptancesOf(family)]));
  const rows = worstFirst(inspections.flatMap(({ findings }) => findings))
    .sort((a, b) => a.date.localeCompare(b.date))
    .map((finding) => {
      const { id, date, family, code, check, effect, fact } = finding;
      const acceptance = acceptances.get(id);
      return {
        ...{ id, date, family, code, check, fact, what: withCause(finding) },
        state: acceptance ? ('accepted' as const) : ('open' as const),
        points: effect && pointsOf(effect),
        index: effect?.index,
        reason: acceptance?.data.reason,
        acceptedBy: acceptance?.actor.name,
        acceptance: acceptance?.position,
      };
    })
    .filter((row) =>
      (['code', 'check', 'state'] as const).every(
        (name) => (asked[name] ?? row[name]) === row[name],
      ),
    );
  const notes = inspections.flatMap(({ family, stopped }) =>
    stopped ? [`${family.id} is not checked to the end: ${stopped.message}`] : [],
  );
  return FINDINGS.of(rows, { notes });
}
