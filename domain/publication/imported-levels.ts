import { addDays, END, type MarketDate } from '../calendar/market-date';
import { Decimal, type DecimalText } from '../decimal';
import { eventType, isEvent, type Recorded } from '../event';
import type { Family } from '../family/family';
import type { FamilyRecord } from '../family/family-record';
import { chooseVariants } from '../family/variants';
import { DATE } from '../market/column';
import { badCell, type Entry, type FactKind, positive } from '../market/facts/fact-kind';

export interface ImportedLevel {
  readonly index: string;
  readonly variant: string;
  readonly level: DecimalText;
}

export const officialLevelReported = eventType('official-level-reported').of<ImportedLevel>({
  kind: 'fact',
  meaning: 'A level that was published elsewhere, before the base date.',
  key: ({ index, variant }) => `${index} ${variant}`,
  describe: ({ index, variant, level }) =>
    `${index} (${variant}) was published elsewhere at ${level}`,
});

/** Other headings for a level, in files of levels. */
export const LEVEL_HEADINGS = ['index level', 'index value', 'close', 'value', 'last', 'price'];

/** A base value further than this from the last imported level is probably not of the same series. */
const SEAM_FRACTION = '0.15';

export const officialLevels: FactKind<FamilyRecord> = {
  name: 'official-levels',
  columns: [
    DATE,
    { name: 'index', type: 'word', aliases: ['index id'] },
    { name: 'level', type: 'decimal', aliases: LEVEL_HEADINGS },
    { name: 'variant', type: 'word', optional: true },
  ],

  reader:
    (record) =>
    (cells): Entry<ImportedLevel> => {
      const [index, date] = [cells.index!, cells.date!];
      const family = record.findFamilyOf(index);
      if (!family) throw badCell(`There is no index ${index}.`, 'Define it first.');
      if (date >= family.baseDate) {
        throw badCell(
          `${index} is calculated here from its base date, ${family.baseDate}, so ${date} takes no imported level.`,
          'Compare later levels with `index-ledger reconcile`.',
        );
      }
      const { variants } = family.index(index);
      const variant = chooseVariants([cells.variant ?? variants[0]!.id], variants)[0]!.id;
      const data = { index, variant, level: positive(cells, 'level') };
      return { type: officialLevelReported, date, family: family.id, data };
    },

  check(event, record) {
    if (!isEvent(event, officialLevelReported)) return undefined;
    const family = record.family(event.family!);
    if (event.date !== family.table(officialLevelReported).dates.at(-1)) return undefined;
    const { index, variant, level } = event.data;
    const { baseValue, baseDivisor, variants } = family.index(index);
    const own = variants.find(({ id }) => id === variant)!.baseValue;
    const remedy = 'Give it its own level under base.values, so that the two make one series.';
    if (baseDivisor && !own) {
      return variant === 'price'
        ? undefined
        : `${index} (${variant}) will begin at its price level. ${remedy}`;
    }
    const start = own ?? baseValue;
    return new Decimal(start).div(level).minus(1).abs().gt(SEAM_FRACTION)
      ? `${index} (${variant}) ends at ${level}, and will begin at ${start}. ${remedy}`
      : undefined;
  },
};

/** What was published elsewhere, oldest first. A base date that was moved earlier cuts it short. */
export function importedLevels(
  family: Family,
  { index, variant }: Omit<ImportedLevel, 'level'>,
  from: MarketDate,
  to: MarketDate = END,
): Recorded<ImportedLevel>[] {
  return family
    .table(officialLevelReported)
    .between(from && addDays(from, -1), to)
    .filter(({ date }) => date < family.baseDate)
    .filter(({ data }) => data.index === index && data.variant === variant);
}
