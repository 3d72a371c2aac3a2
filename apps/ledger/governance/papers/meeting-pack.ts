import { dayInWords, momentInWords, withDaysInWords } from '../../../../domain/calendar/date-words';
import type { MarketDate } from '../../../../domain/calendar/market-date';
import { actionsOf } from '../../../../domain/constitution/actions';
import { Decimal } from '../../../../domain/decimal';
import type { Motion } from '../../../../domain/governance/events/meetings';
import type { Meeting } from '../../../../domain/governance/register';
import { seatsOn, withTitle } from '../../../../domain/governance/seats';
import { orRefusal, Refusal } from '../../../../domain/refusal';
import { plural, withCommas, capitalised } from '../../../../domain/wording';
import { reviewAnswer } from '../../../../projections/answers/review';
import { governanceContext } from '../../../../projections/governance';
import type { Change } from '../../../../projections/preview/changes';
import type { View } from '../../../../projections/view';
import type { QueryContext } from '../../core/query';
import { type AgendaEntry, agendaOf } from '../queries/agenda';
import { soundPaper } from '../queries/attachments';
import { previewOfItem } from '../queries/items';
import { bindPapers } from './bind-papers';
import { occasionInWords } from './draft-minutes';
import { asPdf, type Grid, type Part } from './pdf';
import { section } from './sections';
import { marketNames } from '../../../../domain/family/market-names';
import type { Names } from '../../../../domain/names';

const FIGURE_NAMES = { shares: 'Shares', iwf: 'Investable weight', price: 'Price' };
const WEIGHTS_SHOWN = 40;

const percent = (fraction: string | undefined, places: number): string =>
  fraction ? `${new Decimal(fraction).times(100).toDecimalPlaces(places).toFixed(places)}%` : '';

/** The agenda, each item with its changes and its preview, and then the papers. */
export async function meetingPack(asked: QueryContext, meeting: Meeting): Promise<Buffer> {
  const { view, ledger } = asked;
  const { register } = governanceContext(view);
  const body = register.bodies.named(meeting.body);
  // A withdrawn item keeps its number, as it does in the console and the minutes.
  const agenda = agendaOf(view, meeting);
  const standing = agenda.filter(({ status }) => status !== 'withdrawn');
  const hashes = [...new Set(standing.flatMap(({ papers }) => papers.map(({ sha256 }) => sha256)))];
  const parts: Part[] = [
    section(`${body.name}: pack for ${dayInWords(meeting.date)}`, {
      Meeting: [occasionInWords(meeting)],
      Members: seatsOn(body, meeting.date).map(withTitle),
      Agenda: agenda.map(({ title, status }, at) => {
        const purpose = status === 'open' ? 'for decision' : status.replace('-', ' ');
        return `${at + 1}. ${title} (${purpose})`;
      }),
      Papers: hashes.map((hash, at) => `Paper ${at + 1}: ${register.papers.named(hash).name}`),
      'Open actions': register.actions
        .all()
        .filter((each) => !each.closed && register.meetings.named(each.meeting).body === body.id)
        .map(({ owner, due, what }) => `${owner}, by ${dayInWords(due)}: ${what}`),
      Prepared: [
        `At ${momentInWords(view.now)}, from the ledger at position ${view.book.head}. Confidential.`,
      ],
    }),
  ];
  for (const [at, entry] of standing.entries())
    parts.push({
      ...(await itemPart(asked, entry, agenda.indexOf(entry) + 1, hashes)),
      startsPage: at === 0,
    });

  const papers = [];
  for (const hash of hashes) papers.push(await soundPaper(view, ledger, hash));
  const created = new Date(view.now);
  return bindPapers(await asPdf(parts, created), papers, created);
}

async function itemPart(
  asked: QueryContext,
  entry: AgendaEntry,
  number: number,
  hashes: readonly string[],
): Promise<Part> {
  const { view } = asked;
  const { motion } = governanceContext(view).register.items.named(entry.id);
  const preview =
    entry.status === 'open'
      ? await previewOfItem(asked, entry.id).catch((error: unknown) => {
          if (error instanceof Refusal)
            return { rows: [], notes: [`It could not be carried now. ${error.message}`] };
          throw error;
        })
      : undefined;
  const isMotion = entry.actions.length > 0;
  return {
    ...section(`${number}. ${entry.title}`, {
      Motion: entry.motion,
      Clause: [isMotion && entry.clause],
      [isMotion ? 'Rationale' : 'Summary']: [entry.rationale || 'For noting.'],
      Papers: entry.papers.map(
        ({ name, sha256 }) => `Paper ${hashes.indexOf(sha256) + 1}: ${name}`,
      ),
      Amended: entry.amendments,
      Deferred: [entry.deferred],
      Consulted: entry.consultations.map(({ party, view: said }) => `${party}: ${said}`),
      Interests: entry.conflicts.map(
        ({ member, interest, recused }) =>
          `${member}${recused ? ' stands aside' : ''}: ${interest}`,
      ),
      Note: (preview?.notes ?? [])
        .filter((note) => !note.startsWith('Only the first'))
        .map((note) => withDaysInWords(note.replace(/^\S+: for the/, 'For the'))),
    }),
    grids: [
      figuresGrid(entry),
      ...reviewGrids(view, motion),
      ...previewGrids(view, preview?.rows ?? []),
    ].filter(({ rows }) => rows.length > 0),
  };
}

const figuresGrid = ({ figures = [] }: AgendaEntry): Grid => ({
  caption: 'Figures',
  columns: { Company: 4, Figure: 2, Now: 2, Proposed: 2 },
  rows: figures.flatMap(({ name, code, figure, present, proposed }) => {
    const shown = (value: string | undefined): string =>
      figure === 'iwf' ? percent(value, 2) : withCommas(value ?? '');
    return figure
      ? [[`${name} (${code})`, FIGURE_NAMES[figure], shown(present), shown(proposed)]]
      : [];
  }),
});

/** A rule's reason gives indices by their ids, and its figures bare. */
const readable = (reason: string, names: Names): string =>
  withDaysInWords(reason)
    .replace(/\b[a-z][a-z\d]*(-[a-z\d]+)+\b/g, names.index)
    .replace(/(?<![\d.]|GICS |ICB )\d{7,}/g, withCommas);

/** One grid for the members, and one for the figures. */
function reviewGrids(view: View, { family, actions }: Motion): Grid[] {
  const names = marketNames(view.book, view.today);
  return actionsOf(actions, 'approve-review').flatMap(({ period }): Grid[] => {
    const review = orRefusal(() => reviewAnswer(view, { family, period }));
    if (review instanceof Refusal) return [];
    const moves = review.rows.filter(({ outcome }) => outcome === 'add' || outcome === 'delete');
    const figures = review.rows.filter(({ outcome }) => outcome === 'shares' || outcome === 'iwf');
    const company = ({ security, code }: (typeof moves)[number]): string =>
      `${view.book.securities.on(security, view.today).name} (${code})`;
    return [
      {
        caption: `The review's ${plural(moves.length, 'change')} of members`,
        columns: { Index: 4.6, Company: 5.2, Change: 1.5, Why: 6 },
        rows: moves.map((row) => [
          names.index(row.index),
          company(row),
          row.outcome === 'add' ? 'Joins' : 'Leaves',
          readable(row.reason, names),
        ]),
      },
      {
        caption: `The review's ${plural(figures.length, 'new figure')}`,
        columns: { Company: 5.2, Figure: 1.5, Proposed: 3, Why: 7.6 },
        rows: figures.map((row) => [
          company(row),
          ...(row.outcome === 'shares'
            ? ['Shares', withCommas(row.value!)]
            : ['IWF', percent(row.value, 2)]),
          readable(row.reason, names),
        ]),
      },
    ];
  });
}

const CHANGE_NAMES: Readonly<Record<string, string>> = {
  'in-question': 'Official level',
  restated: 'Restated',
  stands: 'Not restated',
  published: 'Level',
};

/** Who joins and leaves, and what each index trades. The other members' weights only follow from that. */
export function previewGrids(view: View, changes: readonly Change[]): Grid[] {
  const names = marketNames(view.book, view.today);
  const named = changes.filter(({ change }) => !['event', 'weight', 'level'].includes(change));
  const weights = changes.filter(({ change }) => change === 'weight');
  const shown = [...named, ...(weights.length <= WEIGHTS_SHOWN ? weights : [])];
  return [...new Set(shown.map(({ date }) => date))].map((day) => ({
    caption: `If it is carried${day ? `: ${dayInWords(day as MarketDate)}` : ''}`,
    columns: { Index: 5.4, Change: 2.1, Company: 5.6, Before: 1.9, After: 1.9 },
    rows: shown
      .filter(({ date }) => date === day)
      .map(({ change, index = '', variant, name, code, before, after }) => {
        const figure = (value: string | undefined): string =>
          change in CHANGE_NAMES ? withCommas(value ?? '') : percent(value, 3);
        return [
          `${names.index(index)}${variant ? `, ${variant.replaceAll('-', ' ')}` : ''}`,
          CHANGE_NAMES[change] ?? capitalised(change),
          name ? `${name} (${code})` : (code ?? ''),
          figure(before),
          figure(after),
        ];
      }),
  }));
}
