import { Refusal } from '../../../../domain/refusal';
import { INSIDERS } from '../../../../projections/access/require-role';
import { verdictInWords } from '../verify/verdict';
import { verifyLedger } from '../verify/verify-ledger';
import { verbatim } from '../../core/fields';
import { optional } from '../../core/parameters';
import { defineQuery } from '../../core/query';
import { is } from '../../../../projections/shape';
import { defineTable } from '../../../../projections/table';

const FINDINGS = defineTable('VerificationFinding', {
  columns: {
    result: is.text('passed or failed'),
    finding: is.text('What was found'),
  },
  details: is.object({
    sound: is.flag('Every check passed'),
    code: is
      .text("If one failed, its refusal's code. The rest is only for a sound ledger")
      .optional(),
    events: is.integer('The events that were checked').optional(),
    root: is.text('Their Merkle root, in base64').optional(),
    signedEvents: is.integer('How many of them a signed checkpoint covers').optional(),
    keys: is.listOf(is.text('A key that signed them')).optional(),
    pinned: is.flag('The keys were given by the caller').optional(),
    since: is.integer('The size of the earlier checkpoint that the log extends').optional(),
    levels: is.integer('The published levels that were recalculated').optional(),
    restatedLevels: is.integer('The restated ones').optional(),
    reviews: is.integer('The reviews that were run again').optional(),
    uncheckedReviews: is.integer('Those that only earlier rules could repeat').optional(),
    decisions: is.integer('The decisions that were recounted').optional(),
    notices: is.integer('The notices that were tied to their changes').optional(),
    controlledCommands: is.integer('The commands that were checked for a second person').optional(),
    runs: is.integer('The runs of the routine rules that were repeated').optional(),
    uncheckedRuns: is.integer('Those under earlier rules, which were not').optional(),
    settlements: is
      .integer('The differences to which the recalculation policy was applied again')
      .optional(),
    uncheckedSettlements: is
      .integer('Those of an earlier release that it would not have settled so')
      .optional(),
    attachments: is.listOf(is.text("A paper's hash")).optional(),
  }),
});

/** The command line has a `verify` of its own, which also takes a pack. */
export const verification = defineQuery({
  summary: 'Check the whole ledger: signatures, hashes, levels, reviews and authority',
  path: '/verification',
  roles: INSIDERS,
  showsNoBusiness: true,
  parameters: {
    key: optional(verbatim, 'Public keys that you trust, separated by commas'),
    since: optional(verbatim, 'The text of an earlier checkpoint'),
  },
  table: FINDINGS,
  example: '',

  async run({ key, since }, { ledger, view }) {
    try {
      const verdict = await verifyLedger(ledger, { keys: key?.split(','), since }, view.progress);
      const rows = verdictInWords(verdict).map((finding) => ({ result: 'passed', finding }));
      return FINDINGS.of(rows, { details: { sound: true, ...verdict } });
    } catch (error) {
      // That the record is unsound is the answer, not a failure to give one.
      if (!(error instanceof Refusal) || error.sort !== 'damaged') throw error;
      const { code, message, details } = error;
      return FINDINGS.of([{ result: 'failed', finding: message }], {
        notes: details.remedy ? [details.remedy] : [],
        details: { sound: false, code },
      });
    }
  },
});
