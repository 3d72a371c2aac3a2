import { standingProposals } from '../../../../domain/review/standing-proposals';
import { rulebookNamed } from '../../../../domain/rulebooks/registry';
import type { Facts } from '../../../support/memory/facts';
import type { History } from '../../../support/memory/history';
import { refusalOf } from '../../../support/refusal-of';

/** News comes on Wednesday 3 July. Its exception lasts a week, and every notice has run nine days later. */
export const JULY = {
  base: '2019-07-01',
  news: '2019-07-03',
  expires: '2019-07-10',
  end: '2019-07-19',
};

const SCOPES = [
  'code',
  'family',
  'index',
  'code and index',
  'derived',
  'code and derived',
  'another code',
] as const;
type Scope = (typeof SCOPES)[number];

/** A figure is the whole family's, so an index cannot have an exception of its own. */
export const NO_INDEX: Scope[] = ['index', 'code and index', 'derived', 'code and derived'];

export interface ReviewTimes {
  period: string;
  meeting: string;
  eve: string;
  effective: string;
}

/** A state of affairs in which one rule, and no other, decides a company's lot. */
export interface Case {
  market(): History;
  code: string;
  /** Whether the rule has had its way by a day. */
  applied(past: History, day: string): boolean;
  /** For a rule between reviews. A rule without it is a review's. */
  news?: Facts;
  review?: ReviewTimes;
  /** Its occasion does not outlast the exception. */
  once?: boolean;
  index?: string;
  refused?: Scope[];
}

export interface Family {
  id: string;
  rulebook: string;
  committee: object;
  /** What each of its resolutions needs. */
  formalities?: object;
  index: string;
  derived: string;
  bystander: string;
  review: ReviewTimes;
}

export const row = (past: History, index: string, code: string, day: string) =>
  past.constituentsOf(index, day).find((each) => each.code === code);

/** The changes that the runs up to a day have left before the committee. */
export const proposedBy = ({ book }: History, family: string, day: string): any[] =>
  standingProposals(book.family(family))
    .filter(({ date }) => date <= day)
    .flatMap(({ data }) => data.determinations.map((each) => each.data));

/** Every rule of a rulebook with every scope: granted before the news, after it, and once it has expired. */
export function testEveryException(family: Family, cases: Record<string, Case>) {
  test('the table has every rule', () => {
    const { named } = rulebookNamed(family.rulebook).rules;
    expect(Object.keys(cases).sort()).toEqual(Object.keys(named).sort());
  });

  const decide = (past: History, date: string, action: object) =>
    past.record({
      command: 'pass-resolution',
      id: `decision-${past.book.head}`,
      body: 'committee',
      date,
      title: 'A matter',
      clause: 'Discretion',
      rationale: 'As discussed',
      actions: [action],
      for: 'all',
      ...family.formalities,
    });

  describe.each(Object.entries(cases))('%s', (rule, given) => {
    const { code, news, applied, review = family.review, index = family.index } = given;
    const { derived, bystander } = family;
    const scopes: Record<Scope, object> = {
      code: { code },
      family: { wholeFamily: true },
      index: { index },
      'code and index': { code, index },
      derived: { index: derived },
      'code and derived': { code, index: derived },
      'another code': { code: bystander },
    };
    const date = news ? JULY.news : review.meeting;
    const learn = (past: History) =>
      news
        ? past.import(news)
        : decide(past, date, { action: 'approve-review', period: review.period });

    let before: History, after: History;
    beforeAll(() => {
      before = given.market();
      before.record({ command: 'establish-body', ...family.committee, from: '2019-01-02' });
      before.publish(news ? '2019-07-02' : review.meeting);
      learn((after = before.branch()));
    });

    /** Whether the rule has applied on each of some days, under an exception that lasts until a date. */
    function outcome(scope: Scope, isLate: boolean, expires: string, days: string[]) {
      const past = (isLate ? after : before).branch();
      decide(past, date, { action: 'grant-exception', rule, ...scopes[scope], expires });
      if (!isLate) learn(past);
      return days.map((day) => (past.publish(day), applied(past, day)));
    }

    test.each(SCOPES)('with the scope: %s', (scope) => {
      if (given.refused?.includes(scope)) {
        const refusal = refusalOf(() => outcome(scope, false, review.effective, []));
        return expect([refusal.code, refusal.message]).toEqual([
          'no-scope',
          expect.stringContaining(rule),
        ]);
      }
      const isHeldBack = scope !== 'another code';
      for (const isLate of [false, true]) {
        const found = news
          ? outcome(scope, isLate, JULY.expires, [JULY.expires, JULY.end])
          : outcome(scope, isLate, review.effective, [review.effective]);
        const expected = news ? [!isHeldBack, !(isHeldBack && given.once)] : [!isHeldBack];
        expect({ isLate, found }).toEqual({ isLate, found: expected });
      }
      if (!news && isHeldBack)
        expect(outcome(scope, true, review.eve, [review.effective])).toEqual([true]);
    });
  });
}
