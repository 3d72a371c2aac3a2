import { Refusal } from '../../../../domain/refusal';
import { INSIDERS } from '../../../../projections/access/require-role';
import { verdictInWords } from '../verify/verdict';
import { verifyLedger } from '../verify/verify-ledger';
import { verbatim } from '../../core/fields';
import { optional } from '../../core/parameters';
import { defineQuery } from '../../core/query';

/** The command line has a `verify` of its own, which also takes a pack. */
export const verification = defineQuery({
  summary: 'Check the whole ledger: signatures, hashes, levels and reviews',
  path: '/verification',
  roles: INSIDERS,
  parameters: {
    key: optional(verbatim, 'Public keys that you trust, separated by commas'),
    since: optional(verbatim, 'The text of an earlier checkpoint'),
  },
  example: '',

  async run({ key, since }, { ledger, view }) {
    const columns = ['result', 'finding'];
    try {
      const verdict = await verifyLedger(ledger, { keys: key?.split(','), since }, view.progress);
      const rows = verdictInWords(verdict).map((finding) => ({ result: 'passed', finding }));
      return { columns, rows, details: { sound: true, ...verdict } };
    } catch (error) {
      // That the record is unsound is the answer, not a failure to give one.
      if (!(error instanceof Refusal) || error.sort !== 'damaged') throw error;
      const { code, message, details } = error;
      return {
        columns,
        rows: [{ result: 'failed', finding: message }],
        notes: details.remedy ? [details.remedy] : [],
        details: { sound: false, code },
      };
    }
  },
});
