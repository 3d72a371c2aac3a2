import { businessRead, auditPackExported } from '../../domain/access/reads';
import type { Moment } from '../../domain/calendar/moment';
import { credentialOf, type Recorded } from '../../domain/event';
import { decisionMade, itemProposed, voteCast } from '../../domain/governance/events/meetings';
import { unreleasedMatters } from '../access/unreleased-matters';
import { governanceContext } from '../governance';
import { is } from '../shape';
import { defineTable, type RowOf, type TableOf } from '../table';
import type { View } from '../view';

const WAYS = ['recorded', 'voted', 'attended', 'read', 'exported'] as const;

export const INSIDER_LIST = defineTable('Insider', {
  columns: {
    matter: is.text("The id of a motion, of a notice, or of a day's routine changes"),
    state: is.oneOf(['unreleased', 'closed'], 'Closed once it is public, or has come to nothing'),
    released: is.moment('When its notice was or will be released').optional(),
    person: is.text('Who knew of it beforehand'),
    since: is.moment('When the record first shows that'),
    how: is.oneOf(WAYS, 'How it shows that'),
    credential: is.text('The token or the sign-on subject that they used').optional(),
    position: is.integer('The event that shows it'),
  },
  extras: { title: is.text("The motion's title").optional() },
});

type Insider = RowOf<typeof INSIDER_LIST>;

/** Who knew of each matter before its release, and since when. */
export function insiderList(view: View, only: string | undefined): TableOf<typeof INSIDER_LIST> {
  const context = governanceContext(view);
  const { register, record } = context;
  const unreleased = unreleasedMatters(context);
  const releaseOf = (matter: string): Moment | undefined =>
    (register.announcementOf(matter) ?? register.announcements.get(matter))?.data.releaseAt;

  const found: Insider[] = [];
  const note = (event: Recorded, matter: string, how: Insider['how'], person?: string): void => {
    if (matter !== (only ?? matter)) return;
    found.push({
      matter,
      title: (register.decisions.get(matter) ?? register.items.get(matter)?.motion)?.title,
      state: unreleased.has(matter) ? 'unreleased' : 'closed',
      released: releaseOf(matter),
      person: person ?? event.actor.name,
      since: event.recordedAt,
      how,
      credential:
        (person ?? event.actor.name) === event.actor.name ? credentialOf(event.actor) : undefined,
      position: event.position,
    });
  };
  for (const event of record.eventsOf(itemProposed)) note(event, event.data.id, 'recorded');
  for (const event of record.eventsOf(voteCast))
    note(event, event.data.item, 'voted', event.data.member);
  for (const event of record.eventsOf(decisionMade)) {
    const { id, meeting, votes } = event.data;
    const { present = [], guests = [] } = register.meetings.get(meeting!) ?? {};
    note(event, id, 'recorded');
    for (const person of [...votes.for, ...votes.against, ...votes.abstain])
      note(event, id, 'voted', person);
    for (const person of [...present, ...guests, ...votes.recused])
      note(event, id, 'attended', person);
  }
  for (const event of record.eventsOf(businessRead))
    for (const matter of event.data.matters) note(event, matter, 'read');
  for (const event of record.eventsOf(auditPackExported))
    for (const matter of event.data.matters) note(event, matter, 'exported');

  const matters = new Map<string, Map<string, Insider>>();
  for (const row of found.sort((a, b) => a.position - b.position)) {
    const people = matters.get(row.matter) ?? new Map<string, Insider>();
    matters.set(row.matter, people.has(row.person) ? people : people.set(row.person, row));
  }
  return INSIDER_LIST.of([...matters.values()].flatMap((people) => [...people.values()]));
}
