import { dayInWords, momentInWords } from '../../../../domain/calendar/date-words';
import type { MarketDate } from '../../../../domain/calendar/market-date';
import { actionsOf } from '../../../../domain/constitution/actions';
import { Decimal } from '../../../../domain/decimal';
import type { Motion } from '../../../../domain/governance/events/meetings';
import type { Meeting } from '../../../../domain/governance/register';
import { seatsOn, withTitle } from '../../../../domain/governance/seats';
import { orRefusal, Refusal } from '../../../../domain/refusal';
import { plural, withCommas } from '../../../../domain/wording';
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

const FIGURE_NAMES = { shares: 'Shares', iwf: 'Investable weight', price: 'Price' };
const OUTCOME_NAMES: Readonly<Record<string, string>> = {
  add: 'Joins',
  delete: 'Leaves',
  shares: 'Shares',
  iwf: 'IWF',
};

const percent = (fraction: string | undefined, places: number): string =>
  fraction ? `${new Decimal(fraction).times(100).toDecimalPlaces(places).toFixed(places)}%` : '';

/** The agenda, each item with its changes and its preview, and then the papers. */
export async function meetingPack(asked: QueryContext, meeting: Meeting): Promise<Buffer> {
  const { view, ledger } = asked;
  const { register } = governanceContext(view);
  const body = register.bodies.named(meeting.body);
  const agenda = agendaOf(view, meeting).filter(({ status }) => status !== 'withdrawn');
  const hashes = [...new Set(agenda.flatMap(({ papers }) => papers.map(({ sha256 }) => sha256)))];
  const parts: Part[] = [
    section(`${body.name}: pack for ${dayInWords(meeting.date)}`, {
      Meeting: [occasionInWords(meeting)],
      Members: seatsOn(body, meeting.date).map(withTitle),
      Agenda: agenda.map(({ title, actions, status }, at) => {
        const purpose =
          status === 'open' ? 'for decision' : actions.length > 0 ? status : 'for noting';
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
  for (const [at, entry] of agenda.entries())
    parts.push({ ...(await itemPart(asked, entry, at + 1, hashes)), startsPage: at === 0 });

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
      [isMotion ? 'Rationale' : 'Summary']: [entry.rationale],
      Papers: entry.papers.map(
        ({ name, sha256 }) => `Paper ${hashes.indexOf(sha256) + 1}: ${name}`,
      ),
      Consulted: entry.consultations.map(({ party, view: said }) => `${party}: ${said}`),
      Interests: entry.conflicts.map(
        ({ member, interest, recused }) =>
          `${member}${recused ? ' stands aside' : ''}: ${interest}`,
      ),
      Note: preview?.notes?.filter((note) => !note.startsWith('Only the first')) ?? [],
    }),
    grids: [
      figuresGrid(entry),
      ...reviewGrids(view, motion),
      previewGrid(view, preview?.rows ?? []),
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

const indexName = ({ book }: View, id: string | undefined): string =>
  (id && book.findFamilyOf(id)?.index(id).name) ?? id ?? '';

function reviewGrids(view: View, { family, actions }: Motion): Grid[] {
  return actionsOf(actions, 'approve-review').flatMap(({ period }) => {
    const review = orRefusal(() => reviewAnswer(view, { family, period }));
    if (review instanceof Refusal) return [];
    const changes = review.rows.filter(({ outcome }) => outcome in OUTCOME_NAMES);
    const rows = changes.map(({ index, code, security, outcome, value = '', reason }) => [
      index === family ? 'All' : indexName(view, index),
      `${view.book.securities.on(security, view.today).name} (${code})`,
      OUTCOME_NAMES[outcome]!,
      outcome === 'shares' ? withCommas(value) : outcome === 'iwf' ? percent(value, 2) : '',
      reason,
    ]);
    const columns = { Index: 3, Company: 4, Change: 1.4, Figure: 2.2, Why: 6 };
    return [{ caption: `The review's ${plural(rows.length, 'change')}`, columns, rows }];
  });
}

/** Who joins and leaves, and what each index trades. The other members' weights only follow from that. */
function previewGrid(view: View, changes: readonly Change[]): Grid {
  const named = changes.filter(({ change }) => !['event', 'weight', 'level'].includes(change));
  const weights = changes.filter(({ change }) => change === 'weight');
  const shown = [...named, ...(weights.length <= 40 ? weights : [])];
  return {
    caption: 'If it is carried',
    columns: { From: 2.6, Index: 4, Change: 1.8, Code: 1.3, Before: 1.6, After: 1.6 },
    rows: shown.map(({ change, index, date, code = '', before, after }) => {
      const figure = (value: string | undefined): string =>
        change === 'in-question' || change === 'published'
          ? withCommas(value ?? '')
          : percent(value, 3);
      return [
        date ? dayInWords(date as MarketDate) : '',
        indexName(view, index),
        change,
        code,
        figure(before),
        figure(after),
      ];
    }),
  };
}
