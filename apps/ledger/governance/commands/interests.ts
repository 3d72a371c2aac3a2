import { endInterest } from '../../../../domain/governance/interests';
import { hasRole } from '../../../../projections/access/require-role';
import { declare, register } from '../../../../projections/recording/governance/procedure';
import type { Command } from '../../core/command';
import { Field, Optional } from '../../core/field-declarations';
import { code, flag, id, listOf, prose } from '../../core/fields';
import { person } from './motion-body';
import { ruleCommand, SECRETARY } from './rule-command';
import { AT_THE_TABLE, ByMember, MEMBER, speaker } from './speaker';

export class Declaration extends ByMember {
  @Field(prose, 'The interest')
  interest!: string;

  @Optional(flag, 'Whether they stand aside from the item. The default is true')
  recused?: boolean;
}

class DeclareConflict extends Declaration {
  @Optional(prose, 'From the secretary: why the body lets a member who had stood aside take part')
  reason?: string;
}

class RegisterInterest {
  @Field(id, 'The body')
  body!: string;

  @Optional(person, MEMBER)
  member?: string;

  @Field(prose, 'The interest')
  interest!: string;

  @Optional(listOf(code, 1, 200), 'The securities from whose items the member then stands aside')
  codes?: string[];
}

class EndInterest {
  @Field(id, 'The interest, as `interests` lists it')
  interest!: string;

  @Field(prose, 'Why it has ended')
  reason!: string;
}

const declareConflict: Command<DeclareConflict> = {
  name: 'declare-conflict',
  summary: "Declare a member's interest in an item, and whether they stand aside",
  roles: AT_THE_TABLE,
  body: DeclareConflict,
  example: { item: 'july-1', member: 'Member B', interest: 'Advises the bidder' },
  run: ({ item, member, interest, recused = true, reason }, transaction) =>
    declare(transaction, {
      ...{ item, interest, recused, reason },
      member: speaker(transaction.actor, member),
      forTheBody: hasRole(transaction.actor, SECRETARY),
    }),
};

const registerInterest: Command<RegisterInterest> = {
  name: 'register-interest',
  summary: "Put a member's standing interest on a body's register",
  roles: AT_THE_TABLE,
  body: RegisterInterest,
  example: { body: 'committee', member: 'Member B', interest: 'A director', codes: ['AAA'] },
  run: (body, transaction) =>
    register(transaction, { ...body, member: speaker(transaction.actor, body.member) }),
};

export const INTEREST_COMMANDS: readonly Command[] = [
  declareConflict,
  registerInterest,
  ruleCommand({
    name: 'end-interest',
    summary: 'Take a standing interest off the register',
    body: EndInterest,
    example: { interest: 'interest-1', reason: 'Resigned as a director' },
    rule: endInterest,
  }),
];
