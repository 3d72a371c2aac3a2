import { addDays } from '../../calendar/market-date';
import { isEvent, type Recorded } from '../../event';
import type { MarketRecord } from '../market-record';
import { type Cells, CODE, DATE, EX_DATE_HEADINGS } from '../column';
import { type CorporateAction, corporateActionReported } from '../corporate-action';
import { IN_DOLLARS, IN_UNITS } from '../guard-columns';
import { openingPrice } from '../price-history';
import { resolveCode } from '../resolve-code';
import { type CodeChange, codeChanged, securityDelisted, tradingStatusChanged } from '../security';
import { bonusTerms, consolidationTerms, termsOf } from './action-terms';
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
  consolidation: ['new', 'old'],
  bonus: ['new', 'old'],
  'special-dividend': ['amount', 'franking'],
  'capital-return': ['amount'],
  'spin-off': ['new', 'old', 'amount', 'other'],
  rights: ['new', 'old', 'amount'],
  rename: ['other'],
  suspend: [],
  resume: [],
  delist: ['amount'],
} as const;
const ACTIONS = Object.keys(COLUMNS_READ) as Action[];
type Action = keyof typeof COLUMNS_READ;

const SYNONYMS: Readonly<Record<string, Action>> = {
  'stock-split': 'split',
  'share-split': 'split',
  subdivision: 'split',
  'share-consolidation': 'consolidation',
  'reverse-split': 'consolidation',
  'reverse-stock-split': 'consolidation',
  'bonus-issue': 'bonus',
  'special-cash-dividend': 'special-dividend',
  'return-of-capital': 'capital-return',
  spinoff: 'spin-off',
  demerger: 'spin-off',
  'rights-issue': 'rights',
  'entitlement-offer': 'rights',
  'code-change': 'rename',
  'ticker-change': 'rename',
  suspension: 'suspend',
  reinstatement: 'resume',
  delisting: 'delist',
  delisted: 'delist',
};

const isRename = ({ action }: Cells): boolean => (SYNONYMS[action!] ?? action) === 'rename';

export const actions: FactKind = {
  name: 'actions',
  columns: [
    { ...DATE, aliases: [...EX_DATE_HEADINGS, 'effective date', 'date'] },
    CODE,
    {
      name: 'action',
      type: 'word',
      aliases: ['corporate action', 'action type', 'event', 'event type', 'type'],
    },
    { name: 'new', type: 'decimal', optional: true, takesRatio: true, aliases: ['new shares'] },
    { name: 'old', type: 'decimal', optional: true, aliases: ['old shares'] },
    {
      name: 'amount',
      type: 'decimal',
      optional: true,
      money: true,
      takesRatio: true,
      resembles: ['price', 'cash', 'value'],
    },
    { name: 'other', type: 'code', optional: true, aliases: ['other code', 'new code'] },
    { name: 'franking', type: 'percent', optional: true },
    { name: 'new-name', type: 'text', optional: true },
    { name: 'ratio', type: 'text', optional: true, aliases: ['terms', 'split ratio', 'new:old'] },
    IN_DOLLARS,
    IN_UNITS,
  ],

  // Renames go first, because every later row uses the new code.
  stage: (cells) => (isRename(cells) ? 'first' : 'last'),

  reader: (record, [first]) =>
    first && isRename(first) ? renameReader(record) : (cells) => readAction(record, cells),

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

function actionOf(cells: Cells): Action {
  const action = oneOf(cells, 'action', ACTIONS, SYNONYMS);
  const read: readonly string[] = COLUMNS_READ[action];
  const stray = ['new', 'old', 'amount'].find(
    (name) => !read.includes(name) && (cells[name] ?? '0') !== '0',
  );
  if (stray) throw badCell(`A ${action} has no ${stray}.`, 'Leave that cell empty.');
  return action;
}

/** The rows come oldest first, and each may use a code that an earlier one gave. */
function renameReader(record: MarketRecord): (cells: Cells) => Entry<CodeChange> {
  const { register, rename } = record.securities.draft();
  return (cells) => {
    actionOf(cells);
    const date = cells.date!;
    const named = resolveCode(register, cells.code!, addDays(date, -1));
    const data = { ...named, newCode: required(cells, 'other'), newName: cells['new-name'] };
    rename(data, date);
    return { type: codeChanged, date, data };
  };
}

function readAction(record: MarketRecord, cells: Cells): Entry {
  const date = cells.date!;
  const action = actionOf(cells);
  const named = securityOf(record, cells);
  const reported = (data: CorporateAction): Entry => ({
    type: corporateActionReported,
    date,
    data,
  });
  switch (action) {
    case 'split':
      return reported({ ...named, action, ...termsOf(cells) });
    case 'consolidation':
      return reported({ ...named, action: 'split', ...consolidationTerms(cells) });
    case 'bonus': {
      const terms = bonusTerms(cells);
      return {
        ...reported({ ...named, action: 'split', ...terms }),
        warning: `The bonus shares come on top, so ${terms.old} of ${named.code} become ${terms.new}. If the figures include the old shares, call it a split.`,
      };
    }
    case 'special-dividend':
    case 'capital-return': {
      const franking =
        action === 'special-dividend'
          ? cells.franking && within(cells, 'franking', 0, 100)
          : undefined;
      return reported({ ...named, action, amount: positive(cells, 'amount'), franking });
    }
    case 'spin-off':
      return reported({
        ...named,
        action,
        ...termsOf(cells),
        amount: positive(cells, 'amount'),
        other: cells.other,
      });
    case 'rights':
      return reported({ ...named, action, ...termsOf(cells), amount: within(cells, 'amount', 0) });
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
