import { END } from '../../../../domain/calendar/market-date';
import { Refusal } from '../../../../domain/refusal';
import { splitHistory } from '../../../../domain/rulebooks/storm/split-history';
import { INSIDERS } from '../../../../projections/access/require-role';
import { date } from '../../core/fields';
import { optional } from '../../core/parameters';
import { defineQuery, FAMILY } from '../../core/query';
import { is } from '../../../../projections/shape';
import { defineTable } from '../../../../projections/table';

const SPLITS = defineTable('Split', {
  columns: {
    date: is.date('The day from which it counts'),
    code: is.text("The company's code"),
    name: is.text('Its name'),
    industrials: is.decimal('The part of its capitalisation in Industrials'),
    technology: is.decimal('The part in Technology'),
    factor: is.decimal('Its split capitalisation factor'),
    clause: is.text('The clause'),
    reason: is.text('Why it changed').optional(),
    decision: is.text('The decision behind it').optional(),
  },
  extras: { security: is.integer("The security's permanent identity") },
});

export const splitCapitalisation = defineQuery({
  summary: 'The Storm companies split between Industrials and Technology, and every change to them',
  path: '/families/{family}/split-capitalisation',
  roles: INSIDERS,
  parameters: {
    family: FAMILY,
    on: optional(date, 'Only the table as it stands on this date'),
  },
  table: SPLITS,
  example: 'storm --on 2019-10-01',
  timeless: true,

  run({ family: id, on }, { view: { book } }) {
    const family = book.family(id);
    if (family.definition.rulebook !== 'storm') {
      throw new Refusal(
        'not-storm',
        `${id} does not follow the Storm rules, and splits no company.`,
        {
          field: 'family',
          remedy: 'Name a family whose rulebook is storm.',
        },
      );
    }
    const history = splitHistory(family).filter(({ date }) => date <= (on ?? END));
    const standing = [...new Map(history.map((each) => [each.security, each])).values()]
      .filter(({ industrials, technology }) => industrials !== '0' && technology !== '0')
      .map((each) => ({ ...each, ...book.securities.named(each.security, on ?? each.date) }))
      .sort((a, b) => (a.code < b.code ? -1 : 1));
    return SPLITS.of(
      (on ? standing : history).map(({ basis: { clause, reason, decision }, ...each }) => ({
        ...each,
        name: book.securities.on(each.security, on ?? each.date).name,
        clause,
        reason,
        decision,
      })),
    );
  },
});
