import { addMonths, earlier, type MarketDate } from '../../domain/calendar/market-date';
import type { ReviewDates } from '../../domain/review/review';
import { openReviews } from '../../domain/review/review-status';
import { rulebookNamed } from '../../domain/rulebooks/registry';
import type { Book } from '../../projections/book';
import type { EndOfDay } from './end-of-day';
import {
  ASX_FAMILY,
  DEMO_FAMILIES,
  type DemoFamily,
  FTSE_FAMILY,
  membersOf,
  POLICY_GROUP,
} from './families';
import { type Episode, type Office, type Order, SECRETARY } from './office';
import { calendar, HOURS, type Timetable } from './timetable';
import { monthInWords } from '../../domain/calendar/date-words';

/** Trading days from today to the effect of a review that was put off, which leaves time for notice. */
const DAYS_TO_EFFECT = 11;

const approval = ({ period }: ReviewDates): object => ({
  title: `The ${monthInWords(period)} review`,
  clause: 'Periodic review',
  rationale: 'The review follows the rules, and the secretary has checked its data.',
  actions: [{ action: 'approve-review', period }],
});

const VENUE = { time: HOURS.meeting.slice(0, 5), place: 'The boardroom' };

const carried = (item: object): object => ({ ...item, for: 'all', announce: true });

const yearlyReview = (meeting: string): Order => ({
  command: 'record-methodology-review',
  meeting,
  conclusion: 'The methodology still measures its market.',
});

/** The committees' regular meetings, past and to come, and the review that awaits its vote. */
export class CommitteeYear {
  constructor(
    private readonly office: Office,
    private readonly endOfDay: EndOfDay,
    private readonly timetable: Timetable,
    private readonly book: Book,
  ) {}

  meetings(): Episode[] {
    return DEMO_FAMILIES.flatMap((family) =>
      this.held(family).map((dates, meetingsBefore) => ({
        day: dates.meeting,
        time: HOURS.meeting,
        play: async () => {
          await this.endOfDay.importThrough(dates.dataThrough);
          await this.office.record(SECRETARY, ...this.sitting(family, dates, meetingsBefore));
        },
      })),
    );
  }

  /** What is open today: each body's next meeting, and one that is sitting with its votes to come. */
  openBusiness(): Order[] {
    const { today } = this.timetable;
    const waiting = this.waiting();
    const { committee } = ASX_FAMILY;
    const meeting = `asx-${waiting.period}-vote`;
    const kind = waiting.meeting < today ? 'ad-hoc' : 'scheduled';
    const coming = DEMO_FAMILIES.flatMap((family) =>
      this.reviewsOf(family)
        .filter((dates) => dates.meeting >= today)
        .filter(({ period }) => family !== ASX_FAMILY || period !== waiting.period)
        .slice(0, 1)
        .map(({ period, meeting: date }) => ({
          command: 'schedule-meeting',
          id: `${family.id}-${period}`,
          body: family.committee.id,
          date,
          ...VENUE,
        })),
    );
    // A family with no periodic review has had no meeting at which to review its methodology.
    const yearly = DEMO_FAMILIES.filter((family) => this.held(family).length === 0).flatMap(
      ({ id, committee: body }) => [
        {
          ...{ command: 'hold-meeting', id: `${id}-yearly`, body: body.id },
          ...{ kind: 'ad-hoc', present: membersOf(body) },
        },
        yearlyReview(`${id}-yearly`),
      ],
    );
    return [
      ...yearly,
      ...coming,
      { command: 'schedule-meeting', id: meeting, body: committee.id, date: today, kind },
      {
        command: 'propose-item',
        meeting,
        id: `asx-review-${waiting.period}`,
        ...approval(waiting),
      },
      { command: 'record-attendance', meeting, present: membersOf(committee) },
    ];
  }

  private reviewsOf({ id, rulebook }: DemoFamily): ReviewDates[] {
    const { base, today } = this.timetable;
    const { reviews } = rulebookNamed(rulebook);
    return openReviews(this.book.family(id), reviews, base, addMonths(today, 7));
  }

  private held(family: DemoFamily): ReviewDates[] {
    return this.reviewsOf(family).filter(({ meeting }) => meeting < this.timetable.today);
  }

  /** The latest one that can be run. If its meeting is past, that meeting put it off. */
  private waiting(): ReviewDates {
    const { last } = this.timetable;
    return this.reviewsOf(ASX_FAMILY).findLast(({ dataThrough }) => dataThrough <= last)!;
  }

  private sitting(family: DemoFamily, dates: ReviewDates, meetingsBefore: number): Order[] {
    const { period } = dates;
    const review =
      family === ASX_FAMILY && period === this.waiting().period
        ? this.postponement(dates)
        : { id: `${family.id}-review-${period}`, ...approval(dates) };
    const meeting = {
      command: 'hold-meeting',
      id: `${family.id}-${period}`,
      body: family.committee.id,
      present: membersOf(family.committee),
      ...VENUE,
    };
    const isLatest = meetingsBefore === this.held(family).length - 1;
    const yearly = isLatest ? [yearlyReview(meeting.id)] : [];
    if (family !== FTSE_FAMILY) return [{ ...meeting, items: [carried(review)] }, ...yearly];
    const items = [review, ...amendmentItems(dates.effective, meetingsBefore, isLatest)].map(
      carried,
    );
    return [
      { ...meeting, items },
      ...yearly,
      {
        command: 'hold-meeting',
        id: `ftse-policy-${period}`,
        body: POLICY_GROUP.id,
        present: membersOf(POLICY_GROUP),
        notes: "The group noted the Advisory Committee's report for the quarter.",
      },
    ];
  }

  private postponement({ period, effective }: ReviewDates): object {
    const next = this.reviewsOf(ASX_FAMILY).find((dates) => dates.effective > effective)!;
    const until = earlier(
      calendar.addTradingDays(calendar.onOrAfter(this.timetable.today), DAYS_TO_EFFECT),
      calendar.previous(next.effective),
    );
    return {
      id: `asx-postponement-${period}`,
      title: `The ${monthInWords(period)} review is postponed`,
      clause: 'Committee discretion',
      rationale: "The vendor's free float figures are in dispute, and several ranks turn on them.",
      actions: [{ action: 'postpone-review', period, until }],
    };
  }
}

/** One amendment goes from proposal to effect over three meetings. Another is still open for comment. */
function amendmentItems(
  effective: MarketDate,
  meetingsBefore: number,
  isLatest: boolean,
): object[] {
  const item = (title: string, rationale: string, action: object): object[] => [
    { title, clause: '8.3.1', rationale, actions: [action] },
  ];
  if (meetingsBefore === 0) {
    return item('Give longer notice of share changes', 'Funds have asked for a full week.', {
      action: 'propose-amendment',
      amendment: 'longer-share-notice',
      text: 'A share change between reviews gets five trading days of notice, in place of four.',
      parameters: { 'share-change-notice-days': '5' },
    });
  }
  if (meetingsBefore === 2) {
    return item('Share changes get five days of notice', 'Nobody has objected.', {
      action: 'finalise-amendment',
      amendment: 'longer-share-notice',
      effective,
    });
  }
  if (!isLatest) return [];
  return item('Keep suspended members for longer', 'Most suspensions end within three weeks.', {
    action: 'propose-amendment',
    amendment: 'longer-suspension',
    text: 'A suspended member stays for fifteen trading days, in place of ten.',
    parameters: { 'suspension-days': '15' },
  });
}
