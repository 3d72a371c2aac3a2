import { APPROVAL_REFUSALS } from './approvals';
import { DECISION_REFUSALS } from './decisions';
import { FILE_REFUSALS } from './files';
import { FINDING_REFUSALS } from './findings';
import { INDEX_REFUSALS } from './indices';
import { NOTICE_REFUSALS } from './notices';
import { PROCEDURE_REFUSALS } from './procedure';
import { PROOF_REFUSALS } from './proof';
import { REQUEST_REFUSALS } from './requests';
import { SERVER_REFUSALS } from './servers';

/** Every refusal's code, sort and meaning. A released code keeps its name and its status. */
export const REFUSALS = {
  ...REQUEST_REFUSALS,
  ...FILE_REFUSALS,
  ...INDEX_REFUSALS,
  ...FINDING_REFUSALS,
  ...PROCEDURE_REFUSALS,
  ...DECISION_REFUSALS,
  ...NOTICE_REFUSALS,
  ...APPROVAL_REFUSALS,
  ...PROOF_REFUSALS,
  ...SERVER_REFUSALS,
};

export type RefusalCode = keyof typeof REFUSALS;
