import { VOTES } from '../../../../domain/governance/events/meetings';
import type { GovernanceContext, Meeting } from '../../../../domain/governance/register';
import { inOffice, seatsOn, withTitle } from '../../../../domain/governance/seats';
import { INSIDERS } from '../../../../projections/access/require-role';
import { governanceContext } from '../../../../projections/governance';
import { effectInWords } from '../../../../projections/recording/governance/follow';
import { oneOf, verbatim } from '../../core/fields';
import { optional, required } from '../../core/parameters';
import { defineQuery } from '../../core/query';
import { type AgendaEntry, agendaOf } from './agenda';
import { asHtml, asRows, asText, MINUTES, type Section } from './minutes-layout';

export const minutes = defineQuery({
  summary: "A meeting's minutes, produced from the record",
  path: '/meetings/{id}/minutes',
  roles: INSIDERS,
  parameters: {
    id: required(verbatim, "The meeting's id"),
    as: optional(
      oneOf(['text', 'html', 'rows']),
      'Plain text, the default; a page to print; or rows, for a program to lay out',
    ),
  },
  table: MINUTES,
  documents: ['text/plain', 'text/html'],
  example: 'july --as html',
  run({ id, as }, { view }) {
    const context = governanceContext(view);
    const meeting = context.register.meetings.named(id);
    const sections = [
      opening(context, meeting),
      ...agendaOf(view, meeting).map((entry, at) => itemSection(context, entry, at + 1)),
      ...(meeting.notes
        ? [
            {
              heading: meeting.status === 'cancelled' ? 'Cancellation' : 'Other business',
              entries: { Notes: [meeting.notes] },
            },
          ]
        : []),
    ];
    if (as === 'rows') return asRows(sections);
    return as === 'html'
      ? {
          mediaType: 'text/html; charset=utf-8',
          content: asHtml(sections),
          fileName: `minutes-${id}.html`,
        }
      : {
          mediaType: 'text/plain; charset=utf-8',
          content: asText(sections),
          fileName: `minutes-${id}.txt`,
        };
  },
});

function opening(
  { register }: GovernanceContext,
  { id, body: bodyId, date, kind, status, present, guests, items }: Meeting,
): Section {
  const body = register.bodies.named(bodyId);
  const officers = inOffice(body, date);
  const titled = (person: string): string =>
    withTitle(officers.find((each) => each.person === person) ?? { person });
  const voters = kind === 'written' ? [] : items.flatMap(({ votes }) => [...votes.keys()]);
  const left = [...new Set(voters)].filter((person) => !present.includes(person));
  const absent = seatsOn(body, date)
    .map(({ person }) => person)
    .filter((person) => !present.includes(person) && !left.includes(person));
  return {
    heading: `${body.name}: ${status === 'open' ? 'draft minutes' : 'minutes'} of ${date}`,
    entries: {
      Meeting: [`${id} (${kind === 'written' ? 'written resolution' : kind}, ${status})`],
      Present: present.map(titled),
      'For a part': left.map(titled),
      Absent: present.length > 0 ? absent.map(titled) : [],
      'In attendance': guests,
      Secretary: officers
        .filter(({ office }) => office === 'secretary')
        .map(({ person }) => person),
    },
  };
}

function itemSection(
  { register, record }: GovernanceContext,
  entry: AgendaEntry,
  number: number,
): Section {
  const decision = register.decisions.get(entry.id);
  const { votes } = entry;
  return {
    heading: `${number}. ${entry.title}`,
    entries: {
      Item: [`${entry.id}, for ${entry.family}`],
      Motion: entry.motion,
      Clause: [entry.clause],
      Rationale: [entry.rationale],
      Correction: [entry.correction && `${entry.correction.reason}: ${entry.correction.note}`],
      Evidence: [`The ledger at position ${entry.evidenceAt}`],
      Papers: entry.papers.map(({ name, sha256 }) => `${name} (SHA-256 ${sha256})`),
      Consulted: entry.consultations.map(({ party, view }) => `${party}: ${view}`),
      Interests: entry.conflicts.map(({ member, interest }) => `${member}: ${interest}`),
      Recused: [votes.recused.join(', ')],
      Votes: VOTES.map((vote) =>
        votes[vote].length > 0 ? `${vote}: ${votes[vote].join(', ')}` : undefined,
      ),
      'In person': [entry.inPerson.join(', ')],
      Lapsed: entry.lapsed.map(({ member, vote, cause }) => `${member} (${vote}): ${cause}`),
      Corrected: entry.corrections,
      Outcome: [
        decision ? `${entry.status}, recorded at position ${decision.position}` : entry.status,
        entry.withdrawn,
      ],
      Effects:
        decision?.effects.map((position) => effectInWords(record, record.events[position - 1]!)) ??
        [],
    },
  };
}
