import type { MarketDate } from '../domain/calendar/market-date';
import type { Action } from '../domain/constitution/actions';
import type { DecimalText } from '../domain/decimal';
import type { Family } from '../domain/family/family';
import type { Motion } from '../domain/governance/events/meetings';
import { freeFloatReported } from '../domain/market/facts/iwf';
import { sharesOnIssue } from '../domain/market/price-history';
import type { SecurityId } from '../domain/market/security';
import { unlessRefused } from '../domain/refusal';
import { constituentList } from './constituent-list';
import type { View } from './view';

export const FIGURES = ['shares', 'iwf', 'price'] as const;

/** A company that a motion names, with any figure that it would change. */
export interface MotionFigure {
  readonly code: string;
  readonly name: string;
  readonly figure?: (typeof FIGURES)[number] | undefined;
  readonly present?: DecimalText | undefined;
  readonly proposed?: DecimalText | undefined;
}

export function figuresOf(view: View, { family: id, actions }: Motion): MotionFigure[] {
  const { securities } = view.book;
  const family = view.book.family(id);
  return actions.flatMap((action): MotionFigure[] => {
    if (!('code' in action) || action.code === undefined) return [];
    const security = securities.meantBy(action.code, view.today);
    if (security === undefined) return [];
    const company = { code: action.code, name: securities.on(security, view.today).name };
    const figures = FIGURES.flatMap((figure) => {
      const proposed = (action as Partial<Record<typeof figure, DecimalText>>)[figure];
      if (proposed === undefined) return [];
      const present =
        figure === 'price'
          ? closeOf(view, action.code!, (action as Action<'set-price'>).date)
          : holdingOf(view, family, security)[figure];
      return [{ ...company, figure, present, proposed }];
    });
    return figures.length > 0 ? figures : [company];
  });
}

/** Its close on a day, or else its last before that. */
function closeOf(
  { book: { prices } }: View,
  code: string,
  day: MarketDate,
): DecimalText | undefined {
  const recent = prices.dates.filter((date) => date <= day).slice(-20);
  const priced = recent.findLast((date) => prices.rows(date).has(code));
  return priced && prices.rows(priced).get(code)!.close;
}

/** As the family counts it at the last close, or else as it was last reported. */
function holdingOf(
  { book, replay, today }: View,
  family: Family,
  security: SecurityId,
): { readonly shares?: DecimalText | undefined; readonly iwf: DecimalText } {
  const day = book.prices.dates.at(-1) ?? family.baseDate;
  const calculation = unlessRefused(() => replay.calculationAt(family, day));
  const index = family.indices().find(({ id }) => calculation?.members(id).has(security));
  const held =
    index &&
    constituentList(book, calculation!, index.id, day).find((row) => row.security === security);
  return (
    held ?? {
      shares: sharesOnIssue(book, security, today)?.toString(),
      iwf: book.table(freeFloatReported).of(security, today).at(-1)?.data.iwf ?? '1',
    }
  );
}
