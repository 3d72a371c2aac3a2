import { NO_DATE, addDays, END } from '../../../../domain/calendar/market-date';
import { Decimal, roundHalfUp, sum } from '../../../../domain/decimal';
import type { IndexPlan } from '../../../../domain/family/plan';
import { Refusal } from '../../../../domain/refusal';
import { INSIDERS } from '../../../../projections/access/require-role';
import { defineQuery, FROM, INDEX, TO } from '../../core/query';
import { is } from '../../../../projections/shape';
import { defineTable } from '../../../../projections/table';

const DECIMALS = 8;

const shown = (figure: Decimal): string => roundHalfUp(figure, DECIMALS);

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

const GAPS = defineTable('CapitalGainsGap', {
  columns: {
    date: is.date('The market date'),
    plain: is.decimal('The level without capital gains tax'),
    realised: is.decimal('The level after tax on realised gains'),
    unrealised: is.decimal('The level after tax on unrealised gains too'),
    gap: is.decimal('Realised less plain'),
    'index-changes': is.decimal("The day's move in the gap from sales for index changes"),
    'annual-sale': is.decimal('Its move from the annual sale'),
    'loss-offset': is.decimal('Its move from losses that were set against gains'),
    other: is.decimal('The rest of its move'),
    deferred: is.decimal('Unrealised less realised'),
  },
});

export const capitalGains = defineQuery({
  summary: 'Why the capital gains indices differ from the plain one, day by day, in index points',
  path: '/indices/{id}/capital-gains',
  roles: INSIDERS,
  parameters: { id: INDEX, from: FROM, to: TO },
  table: GAPS,
  example: 'ftse-200 --from 2019-06-24 --to 2019-07-05',

  run({ id, from = NO_DATE, to = END }, { view }) {
    const family = view.book.familyOf(id);
    const variants = variantsOf(family.index(id));
    const dayBefore = from && family.pricedDays(NO_DATE, addDays(from, -1)).at(-1);
    const points = (value: Decimal | string): Decimal =>
      new Decimal(roundHalfUp(new Decimal(value), DECIMALS));
    let gapBefore: Decimal | undefined;

    const rows = view.replay
      .levels(family, id, dayBefore ?? NO_DATE, to)
      .map(({ date, levels, taxes }) => {
        const [plain, realised, unrealised] = Object.values(variants).map((variant) =>
          points(levels[variant]!),
        ) as [Decimal, Decimal, Decimal];
        const gap = realised.minus(plain);
        const causedBy = (cause: string): Decimal =>
          points(realised.times(taxes?.[cause] ?? 0).negated());
        const [changes, sale, offset] = [
          causedBy('index-changes'),
          causedBy('annual-sale'),
          causedBy('loss-offset'),
        ];
        const other = gap.minus(gapBefore ?? gap).minus(sum([changes, sale, offset]));
        gapBefore = gap;
        return {
          date,
          plain: shown(plain),
          realised: shown(realised),
          unrealised: shown(unrealised),
          gap: shown(gap),
          other: shown(other),
          deferred: shown(unrealised.minus(realised)),
          'index-changes': shown(changes),
          'annual-sale': shown(sale),
          'loss-offset': shown(offset),
        };
      });
    return GAPS.of(rows.filter(({ date }) => date >= from));
  },
});
