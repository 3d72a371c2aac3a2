import { Refusal } from '../../../domain/refusal';
import { createToken, revokeToken } from '../access/token-commands';
import { WEBHOOK_COMMANDS } from '../webhooks/webhook-commands';
import { LIVE_COMMANDS } from '../live/live-commands';
import { setControls } from '../access/set-controls';
import { APPROVAL_COMMANDS } from '../approvals/approval-commands';
import { setContact } from '../mail/contacts';
import type { Feature } from './features';
import type { Command } from '../core/command';
import { acceptFindings } from '../findings/accept';
import { defineFamilies } from '../facts/commands/define-families';
import { publishLevels, recalculateLevels } from '../publication/commands/end-of-day';
import { GOVERNANCE_COMMANDS } from '../governance/commands/catalogue';
import { redateRecommendation } from '../indices/commands/redate-recommendation';
import { withdrawRecord } from '../facts/commands/withdraw-record';
import { acceptLoss } from '../audit/accept-loss';

export const FEATURE_COMMANDS: Readonly<Partial<Record<Feature, readonly Command[]>>> = {
  facts: [defineFamilies, withdrawRecord],
  access: [createToken, revokeToken, setControls, setContact, ...APPROVAL_COMMANDS],
  indices: [redateRecommendation],
  publication: [acceptFindings, publishLevels, recalculateLevels],
  live: LIVE_COMMANDS,
  governance: GOVERNANCE_COMMANDS,
  webhooks: WEBHOOK_COMMANDS,
  audit: [acceptLoss],
};

export const COMMANDS: readonly Command[] = Object.values(FEATURE_COMMANDS).flat();

export function commandNamed(name: unknown): Command {
  const command = COMMANDS.find((each) => each.name === name);
  if (command) return command;
  throw new Refusal(
    'unknown-command',
    name === undefined ? '`command` is missing.' : `There is no command ${JSON.stringify(name)}.`,
    {
      field: 'command',
      remedy: `Use one of: ${COMMANDS.map((each) => each.name).join(', ')}.`,
    },
  );
}
