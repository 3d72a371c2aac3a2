import type { VNode } from 'preact';
import type { Finding } from '../../../client/client';
import type { Form, Values } from '../../forms/form';
import { FormButton } from '../../forms/form-button';
import * as forms from '../../forms/specs/findings';
import { withdraw } from '../../forms/specs/operations';
import { date as dateInWords } from '../../parts/format';
import { Link } from '../../parts/links';

interface Cure {
  readonly form: Form;
  /** The kind of error that it usually mends. */
  readonly reason: string;
  readonly fixed?: Values;
}

const CLOSE: Cure = { form: forms.correctClose, reason: 'price' };
const SPLIT: Cure = { form: forms.recordSplit, reason: 'missed-event', fixed: { action: 'split' } };
const SUSPENSION: Cure = {
  form: forms.recordSuspension,
  reason: 'missed-event',
  fixed: { action: 'suspend', date: undefined },
};

/** What can be put right for one security. A finding about a whole day takes another file. */
const CURES: Partial<Record<Finding['check'], readonly Cure[]>> = {
  move: [CLOSE, SPLIT],
  'action-denied': [CLOSE],
  'unpriced-weight': [CLOSE, SUSPENSION],
  stale: [CLOSE, SUSPENSION],
  'former-code': [CLOSE],
  returned: [CLOSE, SUSPENSION],
  shares: [{ form: forms.correctShares, reason: 'misapplied' }],
  float: [{ form: forms.correctFloat, reason: 'misapplied' }],
  yield: [{ form: forms.correctDividend, reason: 'misapplied' }],
};

/** The ways to settle a finding. `ids` are its own in each family that has it. */
export function Cures({ finding, ids }: { finding: Finding; ids: readonly string[] }): VNode {
  const { check, date, code, fact, what } = finding;
  return (
    <>
      {code &&
        CURES[check]?.map(({ form, reason, fixed }) => (
          <FormButton
            form={form}
            about={`${code} on ${dateInWords(date)}`}
            fixed={{ date, code, ...fixed }}
            start={{ reason }}
          />
        ))}
      {fact && <FormButton form={withdraw} about={what} fixed={{ position: fact }} />}
      {check === 'unannounced' && (
        <Link class="button" to="/announcements">
          Announcements
        </Link>
      )}
      <FormButton form={forms.acceptFinding} about={what} fixed={{ ids }} />
    </>
  );
}
