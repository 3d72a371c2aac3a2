import { isEvent, type Recorded } from '../event';
import { CODE, DATE } from '../market/column';
import { badCell, type Entry, type FactKind, oneOf, securityOf } from '../market/facts/fact-kind';
import type { MarketRecord } from '../record/market-record';
import { type MembershipChange, membershipChanged } from './determinations';

export const constituents: FactKind = {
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
  events: [membershipChanged],

  reader:
    (record) =>
    (cells): Entry<MembershipChange> => {
      const date = cells.date!;
      const index = cells.index!;
      const change = cells.change ? oneOf(cells, 'change', ['add', 'remove']) : 'add';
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
      return { type: membershipChanged, date, family: family.id, data };
    },

  check(event, record) {
    if (isEvent(event, membershipChanged)) checkSequence(event, record);
  },
};

/** Additions and removals of one security must alternate, and it must be listed when it joins. */
function checkSequence(event: Recorded<MembershipChange>, record: MarketRecord): void {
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
