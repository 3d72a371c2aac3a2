import { CONTROL_NAMES, CONTROLS, isOn, lastSetting } from '../../domain/access/controls';
import type { Book } from '../book';
import { is } from '../shape';
import { defineTable, type TableOf } from '../table';

export const CONTROL_STATES = defineTable('ControlState', {
  columns: {
    control: is.oneOf(CONTROL_NAMES, 'Its name'),
    state: is.oneOf(['on', 'off'], 'Whether it is in force'),
    since: is.moment('When it was last set').optional(),
    by: is.text('Who set it').optional(),
    effect: is.text('What it does when it is on'),
  },
});

export const controlsTable = (book: Book): TableOf<typeof CONTROL_STATES> =>
  CONTROL_STATES.of(
    CONTROL_NAMES.map((control) => {
      const setting = lastSetting(book, control);
      return {
        control,
        state: isOn(book, control) ? ('on' as const) : ('off' as const),
        since: setting?.recordedAt,
        by: setting?.actor.name,
        effect: CONTROLS[control],
      };
    }),
  );
