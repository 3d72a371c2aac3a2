import { bearsOn } from '../../../../projections/change-horizon';
import { INSIDERS } from '../../../../projections/access/require-role';
import {
  changedResults,
  requireResearch,
  RESULT_CHANGES,
} from '../../../../projections/answers/research-results';
import { integer } from '../../core/fields';
import { optional } from '../../core/parameters';
import { defineQuery, FAMILY } from '../../core/query';

export const impact = defineQuery({
  summary: 'Whose financial-year return a correction changed, and by how many percentage points',
  path: '/families/{family}/research-impact',
  roles: INSIDERS,
  parameters: {
    family: FAMILY,
    event: optional(
      integer(),
      'The position of any event of the correction. The default is the latest correction',
    ),
  },
  table: RESULT_CHANGES,
  example: 'research --event 120',

  run({ family: id, event: position }, { view }) {
    const { book } = view;
    requireResearch(book.family(id));
    const event =
      position === undefined
        ? book.events.findLast((each) => bearsOn(each, id) && each.correction)
        : book.event(position);
    if (!event)
      return { ...changedResults(view, view, []), notes: ['Nothing has been corrected.'] };
    const { first, last } = event.cause;
    const note = event.correction ? `: ${event.correction.note}` : '';
    return {
      ...changedResults(view.asOf(first - 1), view.asOf(last), [id]),
      notes: [`The effect of events ${first} to ${last}, when they were recorded${note}`],
      details: { first, last },
    };
  },
});
