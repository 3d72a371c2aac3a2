import { addDays } from '../../calendar/market-date';
import { decimalPlaces, type DecimalText, toScaled } from '../../decimal';
import { isEvent, type Recorded } from '../../event';
import type { MarketRecord } from '../market-record';
import { type Cells, CODE, DATE } from '../column';
import { type CorporateAction, corporateActionReported } from '../corporate-action';
import { openingPrice } from '../price-history';
import { resolveCode } from '../resolve-code';
import { codeChanged, securityDelisted, tradingStatusChanged } from '../security';
import {
  badCell,
  type Entry,
  type FactKind,
  oneOf,
  positive,
  required,
  securityOf,
  within,
} from './fact-kind';
import { otherHolder } from './securities';

/** The columns that each action reads. A figure in any other would be lost, so it is refused. */
const COLUMNS_READ = {
  split: ['new', 'old'],
  'special-dividend': ['amount', 'franking'],
  'capital-return': ['amount'],
  'spin-off': ['new', 'old', 'amount', 'other'],
  rights: ['new', 'old', 'amount'],
  rename: ['other'],
  suspend: [],
  resume: [],
  delist: ['amount'],
} as const;
const ACTIONS = Object.keys(COLUMNS_READ) as (keyof typeof COLUMNS_READ)[];

export const actions: FactKind = {
  name: 'actions',
  columns: [
    { ...DATE, aliases: ['ex date', 'effective date', 'date'] },
    CODE,
    { name: 'action', type: 'word', aliases: ['corporate action', 'action type', 'event'] },
    { name: 'new', type: 'decimal', optional: true, aliases: ['new shares'] },
    { name: 'old', type: 'decimal', optional: true, aliases: ['old shares'] },
    { name: 'amount', type: 'decimal', optional: true, resembles: ['price', 'cash', 'value'] },
    { name: 'other', type: 'code', optional: true, aliases: ['other code', 'new code'] },
    { name: 'franking', type: 'percent', optional: true },
    { name: 'new-name', type: 'text', optional: true },
  ],

  // Renames go first, a day at a time, because every later row uses the new code.
  stage: (cells) => (cells.action === 'rename' ? cells.date! : 'last'),

  reader: (record) => (cells) => readAction(record, cells),

  check(event, record) {
    if (isEvent(event, corporateActionReported)) checkDistribution(event, record);
    if (isEvent(event, codeChanged)) {
      const { security, newCode } = event.data;
      const rival = otherHolder(record.securities, security, newCode, event.date);
      if (rival) throw badCell(`${newCode} belongs to ${rival.name} on ${event.date}.`);
    }
    if (isEvent(event, securityDelisted)) {
      const other = record
        .table(securityDelisted)
        .of(event.data.security)
        .find((each) => each !== event);
      if (other) {
        throw badCell(
          `${event.data.code} is also delisted on ${other.date}.`,
          `If that date is wrong, withdraw it (event ${other.position}).`,
        );
      }
    }
  },
};

function readAction(record: MarketRecord, cells: Cells): Entry {
  const date = cells.date!;
  const action = oneOf(cells, 'action', ACTIONS);
  const read: readonly string[] = COLUMNS_READ[action];
  const stray = ['new', 'old', 'amount'].find(
    (name) => !read.includes(name) && (cells[name] ?? '0') !== '0',
  );
  if (stray) throw badCell(`A ${action} has no ${stray}.`, 'Leave that cell empty.');

  if (action === 'rename') {
    const named = resolveCode(record.securities, cells.code!, addDays(date, -1));
    const newCode = required(cells, 'other');
    return { type: codeChanged, date, data: { ...named, newCode, newName: cells['new-name'] } };
  }
  const named = securityOf(record, cells);
  const reported = (data: CorporateAction): Entry => ({
    type: corporateActionReported,
    date,
    data,
  });
  switch (action) {
    case 'split':
      return reported({ ...named, action, ...terms(cells) });
    case 'special-dividend':
    case 'capital-return': {
      const franking = read.includes('franking')
        ? cells.franking && within(cells, 'franking', 0, 100)
        : undefined;
      return reported({ ...named, action, amount: positive(cells, 'amount'), franking });
    }
    case 'spin-off':
      return reported({
        ...named,
        action,
        ...terms(cells),
        amount: positive(cells, 'amount'),
        other: cells.other,
      });
    case 'rights':
      return reported({ ...named, action, ...terms(cells), amount: within(cells, 'amount', 0) });
    case 'delist':
      return {
        type: securityDelisted,
        date,
        data: { ...named, price: cells.amount && within(cells, 'amount', 0) },
      };
    default:
      return {
        type: tradingStatusChanged,
        date,
        data: { ...named, suspended: action === 'suspend' },
      };
  }
}

/** The ratio in lowest whole numbers, so that 1.5 for 1 and 3 for 2 are one fact. */
function terms(cells: Cells): { new: DecimalText; old: DecimalText } {
  const given = [positive(cells, 'new'), positive(cells, 'old')];
  const scale = Math.max(...given.map(decimalPlaces));
  const [newShares, oldShares] = given.map((text) => toScaled(text, scale)) as [bigint, bigint];
  const divisor = greatestCommonDivisor(newShares, oldShares);
  return { new: String(newShares / divisor), old: String(oldShares / divisor) };
}

function greatestCommonDivisor(a: bigint, b: bigint): bigint {
  return b === 0n ? a : greatestCommonDivisor(b, a % b);
}

/** Nothing can pay out its whole price. */
export function checkDistribution(event: Recorded<CorporateAction>, record: MarketRecord): void {
  const { action, code, security } = event.data;
  if (action === 'split' || action === 'rights') return;
  const { adjustments } = openingPrice(record, security, event.date);
  const { before, after } = adjustments.find((each) => each.event === event) ?? {};
  if (before && after?.lte(0)) {
    throw badCell(
      `The ${action} of ${code} on ${event.date} is ${before.minus(after)} a share, at or above the previous close of ${before}.`,
      'Amounts are in dollars a share.',
    );
  }
}
