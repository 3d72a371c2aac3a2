import { amendItem, businessOf, deferItem, proposeItem } from '../../../domain/governance/agenda';
import { followInterests, registerInterest } from '../../../domain/governance/interests';
import { moveMeeting } from '../../../domain/governance/meetings';
import { recount } from '../../../domain/governance/recounts';
import { tallyOf } from '../../../domain/governance/tally';
import { castVote, declareConflict } from '../../../domain/governance/voting';
import { isEvent, type Recorded } from '../../../domain/event';
import { itemProposed } from '../../../domain/governance/events/meetings';
import { decisionRecounted } from '../../../domain/governance/events/procedure';
import { itemStatus } from '../../../domain/governance/meetings';
import { governanceContext } from '../../governance';
import type { Outcome, Transaction } from '../transaction';
import { follow, inWords, type Rule } from './follow';
import { warnOfItem } from './item-warnings';
import { registerNames } from '../../../domain/governance/register-names';

// The steps of a meeting that have consequences beyond their own event.

type Step<Rules> =
  Rules extends Rule<infer Given> ? (transaction: Transaction, given: Given) => Outcome : never;

/** After a rule's own events, interests follow their matters to the body's open items. */
export function withInterests<Given>(
  transaction: Transaction,
  rule: Rule<Given>,
  given: Given,
  body: string,
): Recorded[] {
  return [...follow(transaction, rule, given), ...follow(transaction, followInterests, body)];
}

const bodyOfItem = (transaction: Transaction, item: string): string =>
  businessOf(governanceContext(transaction), item).body.id;

const titleOf = (transaction: Transaction, item: string): string =>
  registerNames(governanceContext(transaction)).item(item);

const bodyOfMeeting = (transaction: Transaction, meeting: string): string =>
  governanceContext(transaction).register.meetings.named(meeting).body;

function proposed(transaction: Transaction, events: readonly Recorded[]): Outcome {
  const id = events.find((event) => isEvent(event, itemProposed))?.data.id;
  if (id) warnOfItem(transaction, id);
  return { summary: inWords(transaction, events), id };
}

export const propose: Step<typeof proposeItem> = (transaction, given) =>
  proposed(
    transaction,
    withInterests(transaction, proposeItem, given, bodyOfMeeting(transaction, given.meeting)),
  );

export const defer: Step<typeof deferItem> = (transaction, given) =>
  proposed(
    transaction,
    withInterests(transaction, deferItem, given, bodyOfItem(transaction, given.item)),
  );

export const amend: Step<typeof amendItem> = (transaction, given) => {
  const body = bodyOfItem(transaction, given.item);
  const events = warningOfLapses(transaction, [given.item], () =>
    withInterests(transaction, amendItem, given, body),
  );
  warnOfItem(transaction, given.item);
  return { summary: inWords(transaction, events), id: given.item };
};

export const move: Step<typeof moveMeeting> = (transaction, given) => {
  const { register } = governanceContext(transaction);
  const open = register.meetings
    .named(given.meeting)
    .items.filter((item) => itemStatus(register, item) === 'open')
    .map(({ motion }) => motion.id);
  const body = bodyOfMeeting(transaction, given.meeting);
  const events = warningOfLapses(transaction, open, () =>
    withInterests(transaction, moveMeeting, given, body),
  );
  for (const item of open) warnOfItem(transaction, item);
  return { summary: inWords(transaction, events), id: given.meeting };
};

function warningOfLapses(
  transaction: Transaction,
  items: readonly string[],
  work: () => Recorded[],
): Recorded[] {
  const votesOn = (item: string): number =>
    businessOf(governanceContext(transaction), item).item.votes.size;
  const voted = items.filter((item) => votesOn(item) > 0);
  const events = work();
  for (const item of voted.filter((each) => votesOn(each) === 0))
    transaction.warn(
      `The votes on ${titleOf(transaction, item)} have lapsed, and must be cast again.`,
    );
  return events;
}

export const declare: Step<typeof declareConflict> = (transaction, given) => ({
  summary: inWords(
    transaction,
    withInterests(transaction, declareConflict, given, bodyOfItem(transaction, given.item)),
  ),
});

export const register: Step<typeof registerInterest> = (transaction, given) => {
  const events = withInterests(transaction, registerInterest, given, given.body);
  return { summary: inWords(transaction, events), id: (events[0]!.data as { id: string }).id };
};

/** Enters a vote in favour for everyone who takes part and has not voted. */
export function allInFavour(transaction: Transaction, item: string): Recorded[] {
  const context = governanceContext(transaction);
  return tallyOf(context, businessOf(context, item))
    .votingSeats.filter(({ vote }) => !vote)
    .flatMap(({ person: member }) =>
      follow(transaction, castVote, { item, member, vote: 'for', by: transaction.actor.name }),
    );
}

/** Records a correction of a meeting's record, and then counts its decisions again. */
export function correct<Given extends { item: string } | { meeting: string }>(
  transaction: Transaction,
  rule: Rule<Given>,
  given: Given,
): Outcome {
  const context = governanceContext(transaction);
  const meeting = 'meeting' in given ? given.meeting : businessOf(context, given.item).meeting.id;
  const events = [
    ...withInterests(transaction, rule, given, bodyOfMeeting(transaction, meeting)),
    ...follow(transaction, recount, meeting),
  ];
  for (const { data } of events.filter((event) => isEvent(event, decisionRecounted))) {
    if (!data.returned) continue;
    transaction.warn(
      `${titleOf(transaction, data.decision)} would not have had the outcome that was declared. What it did stands until the body decides again: propose an item with \`reconsiders: ${data.decision}\`.`,
    );
  }
  return { summary: inWords(transaction, events) };
}
