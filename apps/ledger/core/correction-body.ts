import { type Correction, CORRECTION_REASONS, type CorrectionReason } from '../../../domain/event';
import { Field } from './field-declarations';
import { oneOf, prose } from './fields';

export class CorrectionBody implements Correction {
  @Field(oneOf(CORRECTION_REASONS), 'Why the record is being corrected')
  reason!: CorrectionReason;

  @Field(prose, 'What was wrong, for the audit trail and the restatement notice')
  note!: string;
}
