import { withdrawFact } from '../../../../projections/recording/facts/withdraw-fact';
import type { Command } from '../../core/command';
import { CorrectionBody } from '../../core/correction-body';
import { Field, Optional } from '../../core/field-declarations';
import { code, integer, listOf } from '../../core/fields';

class WithdrawRecord extends CorrectionBody {
  @Field(integer(1), 'The event that should never have been recorded')
  position!: number;

  @Optional(listOf(code), "For a day's closes: withdraw only these")
  codes?: string[];
}

export const withdrawRecord: Command<WithdrawRecord> = {
  name: 'withdraw',
  summary: 'Withdraw a wrong fact. It stays in the log, and no longer counts',
  roles: ['admin', 'operator'],
  body: WithdrawRecord,
  example: {
    position: 42,
    reason: 'misapplied',
    note: 'This split was announced and then cancelled',
  },
  run: (body, transaction) => withdrawFact(transaction, body),
};
