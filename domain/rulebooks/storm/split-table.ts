import { Decimal, ONE } from '../../decimal';
import { isEvent } from '../../event';
import { checkCountedOnce } from '../../family/constituents-file';
import { membershipChanged, weightFactorSet } from '../../family/determinations';
import { type Cells, CODE, DATE } from '../../market/column';
import {
  badCell,
  type Entry,
  type FactKind,
  positive,
  securityOf,
  within,
} from '../../market/facts/fact-kind';
import type { FamilyRecord } from '../../family/family-record';
import { indexOf } from './indices';
import type { Family } from './terms';

const PARTS = ['industrials', 'technology'] as const;
const PORTION_DIGITS = 15;
const PORTION_TOLERANCE = '0.000001';
const BASIS = { clause: 'Appendix C', reason: 'Opening proportions' };

/** The opening table of companies that are split between Industrials and Technology (Appendix C). */
export const splitCapitalisation: FactKind<FamilyRecord> = {
  name: 'split-capitalisation',
  columns: [
    { ...DATE, optional: true },
    CODE,
    { name: 'industrials', type: 'fraction', aliases: ['industrials proportion'] },
    { name: 'technology', type: 'fraction', aliases: ['technology proportion'] },
    { name: 'factor', type: 'fraction', optional: true, aliases: ['weighting factor'] },
    { name: 'family', type: 'text', optional: true },
  ],

  reader: (record) => (cells) => {
    const family = familyMeant(record, cells);
    const date = cells.date ?? family.baseDate;
    if (date > family.baseDate) {
      throw badCell(
        `${family.id} takes only its opening proportions from a file, dated ${family.baseDate}.`,
        'A later change needs a rule or a decision.',
      );
    }
    const about = { ...securityOf(record, { ...cells, date }), basis: BASIS };
    const factor = weightingFactor(cells);
    const where = { date: family.baseDate, family: family.id };
    const joins = PARTS.map((sector): Entry => {
      const portion = new Decimal(cells[sector]!).div(factor).toSignificantDigits(PORTION_DIGITS);
      const data = {
        ...about,
        index: indexOf(family, sector),
        change: 'add' as const,
        portion: portion.toString(),
      };
      const standing = family.table(membershipChanged).find(where.date, data)?.data;
      // The list of opening members may have named it already, without a proportion.
      const completes = standing?.change === 'add' && standing.portion === undefined;
      return { type: membershipChanged, ...where, data, completes };
    });
    const hadFactor = family.table(weightFactorSet).find(where.date, { ...about, factor });
    if (factor === '1' && !hadFactor) return joins;
    return [...joins, { type: weightFactorSet, ...where, data: { ...about, factor } }];
  },

  check(event, record) {
    if (isEvent(event, membershipChanged)) checkCountedOnce(event, record);
  },
};

/** The proportions are of the whole company, so they sum to its weighting factor. */
function weightingFactor(cells: Cells): string {
  for (const part of PARTS) positive(cells, part);
  const factor = cells.factor === undefined ? '1' : positive(cells, 'factor');
  within({ factor }, 'factor', 0, 1);
  const total = new Decimal(cells.industrials!).plus(cells.technology!);
  if (total.minus(factor).abs().lte(PORTION_TOLERANCE)) return factor;
  throw badCell(
    `The proportions of ${cells.code} sum to ${total}, not ${factor}.`,
    total.lt(ONE)
      ? 'If only that part of the company counts, give it in a `factor` column.'
      : 'Correct the proportions.',
  );
}

function familyMeant(record: FamilyRecord, cells: Cells): Family {
  const families = record.families().filter(({ definition }) => definition.rulebook === 'storm');
  const meant = families.filter(({ id }) => id === (cells.family?.toLowerCase() ?? id));
  if (meant.length === 1) return meant[0]!;
  throw badCell(
    cells.family
      ? `There is no Storm family ${cells.family}.`
      : `${families.length} families follow the Storm rules.`,
    families.length === 0
      ? 'Define one first.'
      : `Name one in a \`family\` column: ${families.map(({ id }) => id).join(', ')}.`,
  );
}
