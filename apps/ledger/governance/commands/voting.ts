import type { Actor } from '../../../../domain/event';
import { type Vote, VOTES } from '../../../../domain/governance/events/meetings';
import { castVote, declareConflict, putToVote } from '../../../../domain/governance/voting';
import { Refusal } from '../../../../domain/refusal';
import { decide } from '../../../../projections/recording/governance/decide';
import { governanceContext } from '../../../../projections/governance';
import { hasRole } from '../../../../projections/access/require-role';
import { follow, inWords } from '../../../../projections/recording/governance/follow';
import type { Command } from '../../core/command';
import { Field, flag, oneOf, Optional, prose } from '../../core/fields';
import { OnItem } from './meetings';
import { person, RELEASE, release, type ReleaseBody } from './motion-body';
import { SECRETARY } from './rule-command';

class ByMember extends OnItem {
  @Optional(
    person,
    'The member. The default is whoever sends this; only the secretary may name another',
  )
  member?: string;
}

class DeclareConflict extends ByMember {
  @Field(prose, 'The interest')
  interest!: string;

  @Optional(flag, 'Whether they stand aside from the item. The default is true')
  recused?: boolean;
}

class CastVote extends ByMember {
  @Field(oneOf(VOTES), 'Their vote')
  vote!: Vote;
}

class DecideItem extends OnItem {
  @Optional(release, RELEASE)
  announce?: ReleaseBody;
}

function speaker(actor: Actor, member: string = actor.name): string {
  if (member === actor.name || hasRole(actor, SECRETARY)) return member;
  throw new Refusal('forbidden', `${actor.name} cannot speak for ${member}.`, {
    field: 'member',
    remedy: 'Members vote and declare only for themselves. The secretary records for all.',
  });
}

const declare: Command<DeclareConflict> = {
  name: 'declare-conflict',
  summary: "Declare a member's interest in an item, and whether they stand aside",
  roles: ['secretary', 'member'],
  body: DeclareConflict,
  example: { item: 'july-1', member: 'Member B', interest: 'Advises the bidder' },
  run: ({ item, member, interest, recused = true }, transaction) => ({
    summary: inWords(
      follow(transaction, declareConflict, {
        item,
        member: speaker(transaction.actor, member),
        interest,
        recused,
      }),
    ),
  }),
};

const vote: Command<CastVote> = {
  name: 'cast-vote',
  summary: "Cast a member's vote on an item",
  roles: ['secretary', 'member'],
  body: CastVote,
  example: { item: 'july-1', member: 'Chair', vote: 'for' },
  run: (body, transaction) => ({
    summary: inWords(
      follow(transaction, castVote, { ...body, member: speaker(transaction.actor, body.member) }),
    ),
  }),
};

const decideItem: Command<DecideItem> = {
  name: 'decide-item',
  summary: 'Count the votes on an item, and record the decision with its effects',
  roles: SECRETARY,
  body: DecideItem,
  example: { item: 'july-1' },
  long: true,
  run: ({ item, announce }, transaction) =>
    decide(transaction, putToVote(governanceContext(transaction), item), announce),
};

export const VOTING_COMMANDS: readonly Command[] = [declare, vote, decideItem];
