import { Refusal } from '../../../domain/refusal';
import { createToken, revokeToken } from '../access/token-commands';
import { WEBHOOK_COMMANDS } from '../webhooks/webhook-commands';
import { LIVE_COMMANDS } from '../live/live-commands';
import { setControls } from '../access/set-controls';
import type { Command } from '../core/command';
import { defineFamilies } from '../facts/commands/define-families';
import { publishLevels, recalculateLevels } from '../publication/commands/end-of-day';
import { GOVERNANCE_COMMANDS } from '../governance/commands/catalogue';
import { redateRecommendation } from '../indices/commands/redate-recommendation';
import { withdrawRecord } from '../facts/commands/withdraw-record';
import { acceptLoss } from '../audit/accept-loss';

export const COMMANDS: readonly Command[] = [
  defineFamilies,
  withdrawRecord,
  createToken,
  revokeToken,
  acceptLoss,
  setControls,
  redateRecommendation,

  publishLevels,
  recalculateLevels,
  ...LIVE_COMMANDS,

  ...GOVERNANCE_COMMANDS,
  ...WEBHOOK_COMMANDS,
];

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
