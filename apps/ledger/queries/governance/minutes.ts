import { VOTES } from '../../../../domain/governance/events/meetings';
import type { Meeting, Situation } from '../../../../domain/governance/register';
import { inOffice, seatsOn } from '../../../../domain/governance/seats';
import { situationOf } from '../../../../projections/governance';
import { INSIDERS } from '../../access/require-role';
import type { Row } from '../../answer';
import { effectInWords } from '../../commands/governance/rule-command';
import { escaped, printablePage } from '../../output/html';
import type { Query } from '../query';
import { type AgendaEntry, agendaOf } from './agenda';
import { required } from './filters';

/** A heading over labelled lines. A label with no lines is left out. */
interface Section {
  readonly heading: string;
  readonly entries: Readonly<Record<string, readonly (string | undefined)[]>>;
}

export const minutes: Query<{ id: string; as?: string }> = {
  summary: "A meeting's minutes, produced from the record",
  path: '/meetings/{id}/minutes',
  roles: INSIDERS,
  parameters: {
    id: required("The meeting's id"),
    as: {
      description: 'Plain text, the default; a page to print; or rows, for a program to lay out',
      takes: ['text', 'html', 'rows'],
    },
  },
  example: 'july --as html',
  run({ id, as }, { view }) {
    const situation = situationOf(view);
    const meeting = situation.register.meetings.named(id);
    const sections = [
      opening(situation, meeting),
      ...agendaOf(situation, meeting).map((entry, at) => itemSection(situation, entry, at + 1)),
      ...(meeting.notes
        ? [
            {
              heading: meeting.status === 'cancelled' ? 'Cancellation' : 'Other business',
              entries: { Notes: [meeting.notes] },
            },
          ]
        : []),
    ];
    if (as === 'rows') return { columns: ['heading', 'label', 'text'], rows: asRows(sections) };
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
};

function opening(
  { register }: Situation,
  { id, body: bodyId, date, kind, status, present, guests, items }: Meeting,
): Section {
  const body = register.bodies.named(bodyId);
  const officers = inOffice(body, date);
  const titled = (person: string): string => {
    const {
      office,
      represents,
      for: principal,
    } = officers.find((each) => each.person === person) ?? {};
    return `${person} (${[principal ? `alternate for ${principal}` : office, represents].filter(Boolean).join(', ')})`;
  };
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

function itemSection({ register, record }: Situation, entry: AgendaEntry, number: number): Section {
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
      Outcome: [
        decision ? `${entry.status}, recorded at position ${decision.position}` : entry.status,
        entry.withdrawn,
      ],
      Effects:
        decision?.effects.map((position) =>
          effectInWords(record.events, record.events[position - 1]!),
        ) ?? [],
    },
  };
}

function filled({ entries }: Section): [string, string[]][] {
  return Object.entries(entries)
    .map(([label, lines]): [string, string[]] => [label, lines.flatMap((line) => line || [])])
    .filter(([, lines]) => lines.length > 0);
}

const asRows = (sections: readonly Section[]): Row[] =>
  sections.flatMap((section) =>
    filled(section).flatMap(([label, lines]) =>
      lines.map((text) => ({ heading: section.heading, label, text })),
    ),
  );

const LABEL_WIDTH = 15;

function asText(sections: readonly Section[]): string {
  const indent = `\n${' '.repeat(LABEL_WIDTH)}`;
  const blocks = sections.map((section) =>
    [
      section.heading.replace(/\s+/g, ' '),
      ...filled(section).map(
        ([label, lines]) =>
          `${label}:`.padEnd(LABEL_WIDTH) + lines.join('\n').replaceAll('\n', indent),
      ),
    ].join('\n'),
  );
  // Users' text must not be able to steer a terminal.
  return `${blocks.join('\n\n').replace(/[^\P{Cc}\n]/gu, ' ')}\n`;
}

const STYLE = `body{font:11pt/1.45 Georgia,serif;max-width:46em;margin:2em auto;padding:0 1em}
h2{font-size:1.15em;border-top:1px solid #999;padding-top:.8em;break-after:avoid}
dl{display:grid;grid-template-columns:8em 1fr;gap:.2em 1em}dt{font-weight:bold;grid-column:1}
dd{margin:0;grid-column:2;white-space:pre-wrap;overflow-wrap:anywhere}`;

function asHtml(sections: readonly Section[]): string {
  const blocks = sections.map((section, at) => {
    const tag = at === 0 ? 'h1' : 'h2';
    const list = filled(section).map(
      ([label, lines]) =>
        `<dt>${label}</dt>${lines.map((line) => `<dd>${escaped(line)}</dd>`).join('')}`,
    );
    return `<${tag}>${escaped(section.heading)}</${tag}>\n<dl>\n${list.join('\n')}\n</dl>`;
  });
  return printablePage(sections[0]!.heading, STYLE, blocks);
}
