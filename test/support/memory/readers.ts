import { hindsightOf } from '../../../projections/answers/hindsight';
import type { Actor } from '../../../domain/event';
import { announcementsFor } from '../../../projections/answers/announcements';
import { amendmentRows } from '../../../projections/answers/amendments';
import { appealRows } from '../../../projections/answers/appeals';
import { bodyRow } from '../../../projections/answers/bodies';
import { decisionRow } from '../../../projections/answers/decisions';
import { exceptionRows } from '../../../projections/answers/exceptions';
import { constituentsAt } from '../../../projections/answers/constituents';
import { docketOf, type DocketQuestion } from '../../../projections/answers/docket';
import { type FindingsQuestion, findingsTable } from '../../../projections/answers/findings';
import { calculatedLevels, type Series } from '../../../projections/answers/levels';
import { reviewAnswer } from '../../../projections/answers/review';
import { governanceContext } from '../../../projections/governance';
import { View } from '../../../projections/view';

export const SUBSCRIBER: Actor = { name: 'A fund', roles: ['subscriber'] };
const AUDITOR: Actor = { name: 'Auditor', roles: ['auditor'] };

/** What a test reads back: the rows that the product's queries give. */
export function readers(view: (position?: number) => View) {
  const register = () => governanceContext(view()).register;
  const duties = (question: DocketQuestion) => docketOf(view(), question).rows as any[];
  const isOfData = ({ kind }: any) => kind === 'finding' || kind === 'publication';
  return {
    events: (type: string): any[] => view().book.events.filter((event) => event.type === type),
    levelsOf: (
      id: string,
      given: Partial<Series> & { decimals?: number; knownAt?: number } = {},
    ): any[] =>
      calculatedLevels(view(given.knownAt), { id, ...given }, given.decimals).rows as any[],
    constituentsOf: (id: string, on?: string, { nextOpen = false } = {}) =>
      constituentsAt(view(), id, on, nextOpen).rows as any[],
    reviewOf: (family: string, period: string, only: { index?: string; code?: string } = {}): any =>
      reviewAnswer(view(), { family, period, ...only }),

    findings: (question: FindingsQuestion = {}) => findingsTable(view(), question).rows as any[],
    hindsight: (question: object = {}, knownAt?: number) =>
      hindsightOf(view(knownAt), question).rows as any[],

    register,
    /** The committees' business. The operator's is in `dataDocket`. */
    docket: (question: DocketQuestion = {}) => duties({ ...question, withoutData: true }),
    dataDocket: (question: DocketQuestion = {}) => duties(question).filter(isOfData),
    notices: (reader = AUDITOR) => announcementsFor(view(), reader, {}).rows as any[],
    bodies: (on = view().today): any[] =>
      register()
        .bodies.all()
        .map((body) => bodyRow(body, on)),
    decisions: (): any[] =>
      register()
        .decisions.all()
        .map((each) => decisionRow(governanceContext(view()), each)),
    exceptions: (): any[] => exceptionRows(view()),
    amendments: (): any[] => amendmentRows(view()),
    appeals: (): any[] => appealRows(view()),
  };
}
