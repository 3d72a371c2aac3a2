import { Decimal, sum } from '../decimal';
import { isEvent, type Recorded } from '../event';
import { CODE, DATE } from '../market/column';
import { badCell, type Entry, type FactKind, oneOf, securityOf } from '../market/facts/fact-kind';
import type { FamilyRecord } from './family-record';
import { type MembershipChange, membershipChanged } from './determinations';

const CHANGES = ['add', 'remove'] as const;
const SYNONYMS = Object.fromEntries([
  ...['added', 'addition', 'additions', 'include', 'inclusion', 'in'].map((word) => [word, 'add']),
  ...[
    'removed',
    'removal',
    'removals',
    'delete',
    'deleted',
    'deletion',
    'deletions',
    'drop',
    'exclusion',
    'out',
  ].map((word) => [word, 'remove']),
]) as Record<string, (typeof CHANGES)[number]>;

export const constituents: FactKind<FamilyRecord> = {
  name: 'constituents',
  columns: [
    DATE,
    { name: 'index', type: 'word', aliases: ['index id'] },
    CODE,
    {
      name: 'change',
      type: 'word',
      optional: true,
      aliases: ['action', 'add/remove', 'add or remove'],
    },
  ],

  reader:
    (record) =>
    (cells): Entry<MembershipChange> => {
      const date = cells.date!;
      const index = cells.index!;
      const change = cells.change ? oneOf(cells, 'change', CHANGES, SYNONYMS) : 'add';
      const family = record.findFamilyOf(index);
      if (!family) throw badCell(`There is no index ${index}.`, 'Define it first.');
      if (!family.statedIndices().some(({ id }) => id === index)) {
        const stated = family.statedIndices().map(({ id }) => id);
        const remedy = stated.length > 0 ? `Import those of ${stated.join(', ')}.` : undefined;
        throw badCell(
          `The members of ${index} follow from its rules and are not imported.`,
          remedy,
        );
      }
      const ruled = family.plan.holdings === 'determined';
      if (ruled && date > family.baseDate) {
        throw badCell(
          `${index} takes only its opening members from a file, dated ${family.baseDate}.`,
          'A later change needs a rule or a decision.',
        );
      }
      const basis = { clause: ruled ? 'Opening members' : 'As imported' };
      const data = { ...securityOf(record, cells), index, change, basis };
      // A proportion that another file gave is not contradicted by leaving it out.
      const standing =
        change === 'add' ? family.table(membershipChanged).find(date, data) : undefined;
      const portion = standing?.data.portion;
      return { type: membershipChanged, date, family: family.id, data: { ...data, portion } };
    },

  check(event, record) {
    if (!isEvent(event, membershipChanged)) return;
    checkSequence(event, record);
    checkCountedOnce(event, record);
  },
};

/** Published proportions are rounded, so their sum is too. */
const ROUNDED_PLACES = 3;

/** An index that is the sum of others would count a security twice if it were whole in two of them. */
export function checkCountedOnce(event: Recorded<MembershipChange>, record: FamilyRecord): void {
  const { security, code, index } = event.data;
  const family = record.family(event.family!);
  for (const { id, members } of family.plan.indices) {
    if (!members?.of.includes(index) || members.of.length < 2) continue;
    const history = family.table(membershipChanged).of(security, family.baseDate);
    const parts = members.of
      .flatMap((part) => history.findLast(({ data }) => data.index === part)?.data ?? [])
      .filter(({ change }) => change === 'add');
    const total = sum(parts.map(({ portion = '1' }) => new Decimal(portion)));
    if (total.toDecimalPlaces(ROUNDED_PLACES).lte(1)) continue;
    throw badCell(
      `${code} is in ${parts.map((part) => part.index).join(' and ')}, so ${id} would count it ${total} times.`,
      'List it in one of them, or where the rules split a company, import its proportions too.',
    );
  }
}

/** Additions and removals of one security must alternate, and it must be listed when it joins. */
function checkSequence(event: Recorded<MembershipChange>, record: FamilyRecord): void {
  const { security, code, index, change } = event.data;
  const history = record
    .table(membershipChanged, event.family)
    .of(security)
    .filter(({ data }) => data.index === index);
  const before = history[history.indexOf(event) - 1];
  if (change === 'remove') {
    // Correcting an addition into a removal leaves nothing before it, and means "never joined".
    if (before?.data.change !== 'add' && !event.correction?.replaces) {
      throw badCell(`${code} is not in ${index} on ${event.date}.`);
    }
  } else if (before?.data.change === 'add') {
    throw badCell(`${code} is already in ${index}, since ${before.date}.`);
  } else if (!record.securities.isListed(security, event.date)) {
    throw badCell(`${code} is not listed on ${event.date}.`);
  }
}
