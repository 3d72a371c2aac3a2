import { exchangeDateOf } from '../calendar/exchange-time';
import { NO_DATE, END, type MarketDate } from '../calendar/market-date';
import { NO_MOMENT, type Moment } from '../calendar/moment';
import { actionsOf, HEARINGS } from '../constitution/actions';
import { type Draft, draft } from '../event';
import { Refusal, type RefusalCode } from '../refusal';
import {
  deadlineOf,
  decisionDisclosure,
  type Disclosure,
  disclosureOf,
  unannouncedRoutine,
} from './disclosure';
import { type Announcement, announcementCancelled, changeAnnounced } from './events/announcements';
import { noticeId } from './notice-id';
import type { Decision, GovernanceContext } from './register';
import { restingOnUndisclosed } from './undisclosed-grounds';

export interface Release {
  /** A later moment holds it back until then. An earlier one records a release made elsewhere. */
  readonly at?: Moment | undefined;
  readonly subject?: string | undefined;
  readonly text?: string | undefined;
  readonly shortNotice?: string | undefined;
}

export function announceDecision(
  context: GovernanceContext,
  id: string,
  release: Release,
): [Draft<Announcement>] {
  const decision = context.register.decisions.named(id);
  const disclosure = decisionDisclosure(context, decision);
  const refuse = (code: RefusalCode, message: string, remedy: string): Refusal =>
    new Refusal(code, message, { clause: disclosure.clause, remedy });
  const earlier = context.register.announcementOf(id);
  if (earlier) {
    throw refuse(
      'already-announced',
      `${id} is announced in ${earlier.data.id}.`,
      'Until its release, cancel-announcement lets you announce it afresh.',
    );
  }
  if (disclosure.lines.length === 0 && !release.text)
    throw refuse(
      'nothing-to-announce',
      `${id} has no change to announce.`,
      'To tell users of it anyway, give a `text`.',
    );
  const { embargo = NO_MOMENT } = disclosure;
  const { at = embargo > context.now ? embargo : context.now } = release;
  if (exchangeDateOf(at) < decision.date)
    throw refuse(
      'bad-dates',
      `${id} was decided on ${decision.date}, after ${at}.`,
      'Give a later time as `at`.',
    );
  if (at < embargo && !release.shortNotice) {
    throw refuse(
      'under-embargo',
      `The review may be announced only after the close on ${exchangeDateOf(embargo)}.`,
      'Leave out `at`, and it is released then. If its day of effect cannot wait, say why as `shortNotice`.',
    );
  }
  return [
    announcement(
      context,
      disclosure,
      { ...release, at, subject: release.subject ?? headlineOf(context, decision) },
      id,
    ),
  ];
}

/** An item's title may name whoever complained or appealed, so theirs is not the notice's. */
function headlineOf({ register }: GovernanceContext, { title, actions }: Decision): string {
  const [hearing] = actionsOf(actions, ...HEARINGS);
  if (!hearing) return title;
  return `The outcome of ${register.appeals.named(hearing.appeal).kind === 'appeal' ? 'an appeal' : 'a complaint'}`;
}

/** Announces what the rules have determined for a family, for the days of effect in a range. */
export function announceRoutine(
  context: GovernanceContext,
  {
    family: id,
    from = NO_DATE,
    through = END,
    ...release
  }: Release & { family: string; from?: MarketDate; through?: MarketDate },
): [Draft<Announcement>] {
  const family = context.record.family(id);
  const events = unannouncedRoutine(context, family, true).filter(
    ({ date }) => from <= date && date <= through,
  );
  if (events.length === 0) {
    throw new Refusal('nothing-to-announce', `No routine change of ${id} awaits an announcement.`, {
      remedy: 'The docket lists what does.',
    });
  }
  const { at = context.now, subject = `Changes to ${family.definition.name ?? id}` } = release;
  return [
    announcement(context, disclosureOf(context, family, events), { ...release, at, subject }),
  ];
}

function announcement(
  context: GovernanceContext,
  disclosure: Disclosure,
  { at, subject, text, shortNotice }: Release & { at: Moment; subject: string },
  decision?: string,
): Draft<Announcement> {
  const { register } = context;
  const { family, clause } = disclosure;
  const deferred = restingOnUndisclosed(context, disclosure, at);
  const events = disclosure.events.filter((event) => !deferred.includes(event));
  const lines = disclosure.lines.filter((_, row) => !deferred.includes(disclosure.events[row]!));
  if (deferred.length > 0 && lines.length === 0) {
    throw new Refusal(
      'under-embargo',
      'All of this rests on a change that is still confidential.',
      {
        clause,
        remedy: 'Announce that change first, or give as `at` a time when it has been released.',
      },
    );
  }
  const deadline = deadlineOf(context, family, events) ?? END;
  const day = exchangeDateOf(at);
  if (day > deadline && !shortNotice) {
    throw new Refusal(
      'short-notice',
      `Full notice needs an announcement by ${deadline}, not on ${day}.`,
      {
        clause,
        field: 'shortNotice',
        remedy: 'Give the reason as `shortNotice`, or let the change take effect later.',
      },
    );
  }
  const stem = noticeId(family.id, at, [subject, text, lines.map((line) => line.text)]);
  let id = stem;
  // Only a notice that says the same in the same second needs a number.
  for (let n = 2; register.announcements.has(id); n++) id = `${stem}-${n}`;
  const positions = events.map(({ position }) => position);
  return family.draft(changeAnnounced, day, {
    id,
    releaseAt: at,
    subject,
    text,
    changes: lines,
    decision,
    events: positions,
    deferred: deferred.length > 0 ? deferred.map(({ position }) => position) : undefined,
    shortNotice,
  });
}

export function cancelAnnouncement(
  { register, now, today }: GovernanceContext,
  given: { announcement: string; reason: string },
): Draft[] {
  const { data, family } = register.announcements.named(given.announcement);
  if (data.releaseAt > now)
    return [draft(announcementCancelled, { date: today, family }, { ...given })];
  throw new Refusal('already-released', `${data.id} was released at ${data.releaseAt}.`, {
    remedy: 'Change it by a new decision, and announce that.',
  });
}
