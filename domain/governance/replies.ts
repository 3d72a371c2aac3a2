import type { MarketDate } from '../calendar/market-date';
import { type Draft, draft } from '../event';
import { Refusal } from '../refusal';
import { replySent } from './events/minutes';
import { type GovernanceContext, requirePast, resolvePapers } from './register';

export function recordReply(
  context: GovernanceContext,
  given: {
    appeal: string;
    text: string;
    sent?: MarketDate | undefined;
    papers?: string[] | undefined;
  },
): Draft[] {
  const { id: appeal, family, received } = context.register.appeals.named(given.appeal);
  const { text, sent: date = context.today } = given;
  requirePast(context, date, 'The reply');
  if (date < received) {
    throw new Refusal('bad-dates', `${appeal} was received on ${received}, after ${date}.`, {
      field: 'sent',
      remedy: 'Give the day on which the reply was sent.',
    });
  }
  const papers = resolvePapers(context, given.papers);
  return [draft(replySent, { date, family }, { appeal, text, papers })];
}
