import { addDays, END } from '../../../../domain/calendar/market-date';
import { Decimal, roundHalfUp, sum } from '../../../../domain/decimal';
import type { IndexPlan } from '../../../../domain/family/plan';
import { Refusal } from '../../../../domain/refusal';
import { INSIDERS } from '../../../../projections/access/require-role';
import { defineQuery, FROM, INDEX, TO } from '../../core/query';

const DECIMALS = 8;
const CAUSES = ['index-changes', 'annual-sale', 'loss-offset'];

/** An index's two capital gains variants, and the one that is the same without that tax. */
function variantsOf({
  id,
  variants,
}: IndexPlan): Record<'plain' | 'realised' | 'unrealised', string> {
  const realised = variants.find(({ capitalGains }) => capitalGains === 'realised');
  const unrealised = variants.find(({ capitalGains }) => capitalGains === 'unrealised');
  const plain = variants.find(
    ({ bracket, buyBacks, capitalGains }) =>
      bracket === realised?.bracket && buyBacks && !capitalGains,
  );
  if (realised && unrealised && plain)
    return { plain: plain.id, realised: realised.id, unrealised: unrealised.id };
  throw new Refusal(
    'no-capital-gains',
    `${id} has no capital gains variants to compare with a plain one.`,
    {
      field: 'id',
      remedy: 'Name a headline index of an ftse-asfa family.',
    },
  );
}

export const capitalGains = defineQuery({
  summary: 'Why the capital gains indices differ from the plain one, day by day, in index points',
  path: '/indices/{id}/capital-gains',
  roles: INSIDERS,
  parameters: { id: INDEX, from: FROM, to: TO },
  example: 'ftse-200 --from 2019-06-24 --to 2019-07-05',

  run({ id, from = '', to = END }, { view }) {
    const family = view.book.familyOf(id);
    const variants = variantsOf(family.index(id));
    const dayBefore = from && family.pricedDays('', addDays(from, -1)).at(-1);
    const points = (value: Decimal | string): Decimal =>
      new Decimal(roundHalfUp(new Decimal(value), DECIMALS));
    let gapBefore: Decimal | undefined;

    const rows = view.replay
      .levels(family, id, dayBefore ?? '', to)
      .map(({ date, levels, taxes }) => {
        const [plain, realised, unrealised] = Object.values(variants).map((variant) =>
          points(levels[variant]!),
        ) as [Decimal, Decimal, Decimal];
        const gap = realised.minus(plain);
        const caused = CAUSES.map((cause) => points(realised.times(taxes?.[cause] ?? 0).negated()));
        const other = gap.minus(gapBefore ?? gap).minus(sum(caused));
        gapBefore = gap;
        const figures = {
          plain,
          realised,
          unrealised,
          gap,
          other,
          deferred: unrealised.minus(realised),
          ...Object.fromEntries(CAUSES.map((cause, at) => [cause, caused[at]!])),
        };
        return {
          date,
          ...Object.fromEntries(
            Object.entries(figures).map(([name, figure]) => [name, roundHalfUp(figure, DECIMALS)]),
          ),
        };
      });
    return {
      columns: ['date', 'plain', 'realised', 'unrealised', 'gap', ...CAUSES, 'other', 'deferred'],
      rows: rows.filter(({ date }) => date >= from),
    };
  },
});
