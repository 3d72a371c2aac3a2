import {
  type CloseOutNotice,
  closeOutReported,
  type Recommendation,
  recommendationReported,
} from '../../family/analysts/coverage';
import { Roster } from '../../family/analysts/roster';
import type { MarketDate } from '../../calendar/market-date';
import { CODE, DATE } from '../../market/column';
import { badCell, type Entry, type FactKind, securityOf } from '../../market/facts/fact-kind';
import type { MarketRecord } from '../../market/market-record';
import { tidyName } from './analysts';

const TRANSLATIONS: Readonly<Record<string, Recommendation['translation']>> = {
  Buy: 'buy',
  'Strong Buy': 'buy',
  Add: 'buy',
  'Spec Buy': 'buy',
  Hold: 'hold',
  Sell: 'sell',
  Lighten: 'sell',
  Cease: 'cease',
};

export const recommendations: FactKind = {
  name: 'recommendations',
  selective: { type: recommendationReported, isForOneFamily: true },
  columns: [
    DATE,
    CODE,
    { name: 'analysts', type: 'text', aliases: ['analyst'] },
    { name: 'recommendation', type: 'text', aliases: ['rating'] },
  ],

  reader:
    (record) =>
    (cells): Entry<Recommendation> => {
      const recommendation = acceptedWords(cells.recommendation!);
      const data = {
        ...securityOf(record, cells),
        analysts: authors(Roster.of(record), cells.analysts!),
        recommendation,
        translation: TRANSLATIONS[recommendation]!,
      };
      return { type: recommendationReported, date: cells.date!, data };
    },

  check: (event, record) => checkReportDate(record, event.data as Recommendation, event.date),
};

/** A report is by someone at the firm, on a security that has not been delisted. */
export function checkReportDate(
  record: MarketRecord,
  { security, code, analysts, translation }: Recommendation,
  date: MarketDate,
): void {
  if (translation === 'cease') return;
  const author = analysts[0]!;
  const roster = Roster.of(record);
  const standing = roster.standing(author, date);
  if (!standing || (standing.data.status === 'left' && standing.date < date)) {
    const present = roster.analysts.filter((each) => roster.isEmployed(each, date));
    throw badCell(
      standing
        ? `${author} left on ${standing.date}, before this report of ${date}.`
        : `${author} is not yet an analyst on ${date}.`,
      `Correct the date, or list first one of that day's analysts: ${present.join(', ') || 'there are none'}.`,
    );
  }
  const lastDay = record.securities.lastDay(security);
  if (lastDay !== undefined && lastDay < date)
    throw badCell(`${code} was delisted on ${lastDay}, before this report of ${date}.`);
}

function acceptedWords(given: string): string {
  const plain = (words: string): string => words.toLowerCase().replace(/[\s._-]+/g, '');
  const accepted = Object.keys(TRANSLATIONS);
  const words = accepted.find((each) => plain(each) === plain(given));
  if (words) return words;
  throw badCell(`"${given}" is no known recommendation.`, `Use one of: ${accepted.join(', ')}.`);
}

function authors(roster: Roster, cell: string): string[] {
  const names = cell.split(';').map(tidyName).filter(Boolean);
  const remedy =
    roster.analysts.length > 0
      ? `Use one of: ${roster.analysts.join(', ')}.`
      : 'Import the analysts first.';
  if (names.length === 0) throw badCell('It names no analyst.', remedy);
  return names.map((name) => {
    const known = roster.analysts.find((each) => each.toLowerCase() === name.toLowerCase());
    if (!known) throw badCell(`"${name}" is no known analyst.`, remedy);
    return known;
  });
}

/** Notices from the head of research. */
export const closeOuts: FactKind = {
  name: 'close-outs',
  selective: { type: closeOutReported, isForOneFamily: true },
  columns: [DATE, CODE, { name: 'note', type: 'text', optional: true }],
  reader:
    (record) =>
    (cells): Entry<CloseOutNotice> => ({
      type: closeOutReported,
      date: cells.date!,
      data: { ...securityOf(record, cells), note: cells.note },
    }),
};
