import { isEvent, type Recorded } from '../../domain/event';
import type { Conflict, Vote } from '../../domain/governance/events/meetings';
import {
  attendanceCorrected,
  type VoteCorrection,
  voteCorrected,
} from '../../domain/governance/events/procedure';
import type { Item } from '../../domain/governance/register';
import { inAList } from '../../domain/wording';

export const VOTE_WORDS: Readonly<Record<Vote, string>> = {
  for: 'voted for',
  against: 'voted against',
  abstain: 'abstained',
};

/** A correction as it is told under its item, which it therefore need not name. */
export function correctionInWords(item: Item, event: Recorded): string {
  const { reason } = event.data as { reason: string };
  return `${whatWasCorrected(item, event)}: ${reason}`;
}

function whatWasCorrected(item: Item, event: Recorded): string {
  if (isEvent(event, voteCorrected)) return correctedVote(item, event);
  if (isEvent(event, attendanceCorrected)) {
    const { present, absent } = event.data;
    const were = (people: readonly string[], state: string): string[] =>
      people.length > 0
        ? [`${inAList(people)} ${people.length > 1 ? 'were' : 'was'} ${state}`]
        : [];
    return [...were(present, 'present after all'), ...were(absent, 'not present')].join(', and ');
  }
  const { member, interest, recused } = event.data as Conflict;
  return `After the result, ${member} declared an interest (${interest})${recused ? ', and so has no vote' : ''}`;
}

function correctedVote({ lapsed }: Item, { position, data }: Recorded<VoteCorrection>): string {
  const was = lapsed.find(({ correction }) => correction === position);
  const is = data.vote ? VOTE_WORDS[data.vote] : 'did not vote';
  return `${data.member} ${is}, and was wrongly recorded as ${was ? `having ${VOTE_WORDS[was.vote]}` : 'not voting'}`;
}
