import { type Control, CONTROL_NAMES } from '../../../domain/access/controls';
import { controlsTable } from '../../../projections/answers/controls';
import { setControls as recordControls } from '../../../projections/recording/set-controls';
import type { Command } from '../core/command';
import { Optional } from '../core/field-declarations';
import { listOf, oneOf, text } from '../core/fields';

const controls = listOf(oneOf(CONTROL_NAMES), 0, CONTROL_NAMES.length);

class SetControls {
  @Optional(controls, 'The controls to turn on')
  on?: Control[];

  @Optional(controls, 'The controls to turn off')
  off?: Control[];

  @Optional(text(1000), 'Why')
  reason?: string;
}

export const setControls: Command<SetControls> = {
  name: 'set-controls',
  summary: 'Turn controls on or off',
  roles: ['admin'],
  body: SetControls,
  example: { on: ['hold'] },
  run: (body, transaction) => ({
    ...recordControls(transaction, body),
    table: controlsTable(transaction.book),
  }),
};
