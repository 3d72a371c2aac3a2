import { type Vote, VOTES } from '../../../../domain/governance/events/meetings';
import { castVote, putToVote, type SeenTally } from '../../../../domain/governance/voting';
import { governanceContext } from '../../../../projections/governance';
import { decide } from '../../../../projections/recording/governance/decide';
import { follow, inWords } from '../../../../projections/recording/governance/follow';
import { allInFavour } from '../../../../projections/recording/governance/procedure';
import type { Command } from '../../core/command';
import { Field, Optional } from '../../core/field-declarations';
import { integer, object, oneOf } from '../../core/fields';
import { OnItem } from './meetings';
import { RELEASE, release, type ReleaseBody } from './motion-body';
import { SECRETARY } from './rule-command';
import { AT_THE_TABLE, ByMember, speaker } from './speaker';

class CastVote extends ByMember {
  @Field(oneOf(VOTES), 'Their vote')
  vote!: Vote;
}

class Tally implements SeenTally {
  @Field(oneOf(['carried', 'lost']), 'The outcome')
  outcome!: 'carried' | 'lost';

  @Field(integer(), 'The votes for')
  for!: number;

  @Field(integer(), 'The votes against')
  against!: number;

  @Optional(integer(), 'The abstentions')
  abstain?: number;
}

class DecideItem extends OnItem {
  @Optional(release, RELEASE)
  announce?: ReleaseBody;

  @Optional(object(() => Tally), 'The tally that you saw. It is refused if that has changed')
  expect?: Tally;
}

const vote: Command<CastVote> = {
  name: 'cast-vote',
  summary: "Cast a member's vote on an item. Only they can change one that they cast themselves",
  roles: AT_THE_TABLE,
  body: CastVote,
  example: { item: 'july-1', member: 'Chair', vote: 'for' },
  run(body, transaction) {
    const { actor } = transaction;
    const member = speaker(actor, body.member);
    const events = follow(transaction, castVote, { ...body, member, by: actor.name });
    return {
      summary: inWords(transaction, events) || `${member} has already voted so, in person.`,
    };
  },
};

const voteAll: Command<OnItem> = {
  name: 'all-in-favour',
  summary: 'Enter a vote in favour for everyone who takes part in an item and has not voted',
  roles: SECRETARY,
  body: OnItem,
  example: { item: 'july-1' },
  run: ({ item }, transaction) => ({
    summary:
      inWords(transaction, allInFavour(transaction, item)) ||
      'Nobody who takes part has yet to vote.',
  }),
};

const decideItem: Command<DecideItem> = {
  name: 'decide-item',
  summary: 'Count the votes on an item, and record the decision with its effects',
  roles: SECRETARY,
  body: DecideItem,
  example: { item: 'july-1' },
  long: true,
  run: ({ item, announce, expect }, transaction) =>
    decide(transaction, putToVote(governanceContext(transaction), item, expect), announce),
};

export const VOTING_COMMANDS: readonly Command[] = [vote, voteAll, decideItem];
