import { addDays } from '../../calendar/market-date';
import { isEvent, type Recorded } from '../../event';
import type { MarketRecord } from '../market-record';
import { type Cells, CODE, DATE, EX_DATE_HEADINGS } from '../column';
import { type CorporateAction, corporateActionReported } from '../corporate-action';
import { CURRENCY, IN_UNITS } from '../guard-columns';
import { openingPrice } from '../price-history';
import { resolveCode } from '../resolve-code';
import { type CodeChange, codeChanged, securityDelisted, tradingStatusChanged } from '../security';
import { bonusTerms, consolidationTerms, termsOf } from './action-terms';
import { foreignCurrency, staleRate } from './exchange-rates';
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
import { checkDelisting, readSuccession } from './succession-terms';

/** The columns that each action reads. A figure in any other would be lost, so it is refused. */
const COLUMNS_READ = {
  split: ['new', 'old'],
  consolidation: ['new', 'old'],
  bonus: ['new', 'old'],
  'special-dividend': ['amount', 'franking', 'currency'],
  'capital-return': ['amount', 'currency'],
  'spin-off': ['new', 'old', 'amount', 'other'],
  unstaple: ['new', 'old', 'amount', 'other'],
  rights: ['new', 'old', 'amount', 'other', 'other-price'],
  acquired: ['new', 'old', 'amount', 'other'],
  convert: ['new', 'old', 'amount', 'other'],
  staple: ['new', 'old', 'amount', 'other'],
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
  conversion: 'convert',
  converted: 'convert',
  stapling: 'staple',
  stapled: 'staple',
  unstapling: 'unstaple',
  destapling: 'unstaple',
  'code-change': 'rename',
  'ticker-change': 'rename',
  suspension: 'suspend',
  reinstatement: 'resume',
  delisting: 'delist',
  delisted: 'delist',
};

const OTHER_PRICE = 'Give what one of its shares is worth as `other-price`.';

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
    { name: 'other-price', type: 'decimal', optional: true },
    CURRENCY,
    IN_UNITS,
  ],

  // Renames go first, because every later row uses the new code.
  stage: (cells) => (isRename(cells) ? 'first' : 'last'),

  reader: (record, [first]) =>
    first && isRename(first) ? renameReader(record) : (cells) => readAction(record, cells),

  check(event, record) {
    if (isEvent(event, codeChanged)) {
      const { security, newCode } = event.data;
      const rival = otherHolder(record.securities, security, newCode, event.date);
      if (rival) throw badCell(`${newCode} belongs to ${rival.name} on ${event.date}.`);
    }
    if (isEvent(event, securityDelisted)) return checkDelisting(event, record);
    if (!isEvent(event, corporateActionReported)) return;
    checkDistribution(event, record);
    const { date, data } = event;
    return 'currency' in data ? staleRate(record, { date, data }) : undefined;
  },
};

function actionOf(cells: Cells): Action {
  const action = oneOf(cells, 'action', ACTIONS, SYNONYMS);
  const read: readonly string[] = COLUMNS_READ[action];
  const stray = ['new', 'old', 'amount', 'other-price'].find(
    (name) => !read.includes(name) && (cells[name] ?? '0') !== '0',
  );
  if (stray) throw badCell(`A ${action} has no ${stray}.`, 'Leave that cell empty.');
  const currency = cells.amount && !read.includes('currency') && foreignCurrency(cells);
  if (currency) {
    throw badCell(
      `The amount is in ${currency}, and only a dividend or a return of capital is converted.`,
      'Give it in the currency of the closes, and leave that cell empty.',
    );
  }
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
      return reported({
        ...named,
        action,
        amount: positive(cells, 'amount'),
        franking,
        currency: foreignCurrency(cells),
      });
    }
    case 'spin-off':
    case 'unstaple':
      return reported({
        ...named,
        action: 'spin-off',
        unstapled: action === 'unstaple' || undefined,
        ...termsOf(cells),
        amount: positive(cells, 'amount'),
        other: cells.other,
      });
    case 'rights': {
      const offer = { ...named, ...termsOf(cells), amount: within(cells, 'amount', 0) };
      const { other = named.code } = cells;
      if (other === named.code) return reported({ ...offer, action });
      const otherPrice = cells['other-price'] && positive(cells, 'other-price');
      if (!otherPrice && record.securities.meantBy(other, date) === undefined)
        throw badCell(`The rights are to ${other}, which is not a known code.`, OTHER_PRICE);
      return reported({ ...offer, action: 'rights-to-other', other, otherPrice });
    }
    case 'acquired':
      return readSuccession(record, cells, 'acquisition');
    case 'convert':
      return readSuccession(record, cells, 'conversion');
    case 'staple':
      return readSuccession(record, cells, 'stapling');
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
  const own = adjustments.find((each) => each.event.position === event.position);
  const { before, after, event: applied } = own ?? {};
  if (before && applied?.data.action === 'rights-to-other' && !applied.data.otherPrice) {
    throw badCell(
      `The rights of ${code} on ${event.date} are to ${applied.data.other}, which has no close before then.`,
      OTHER_PRICE,
    );
  }
  if (before && after?.lte(0)) {
    throw badCell(
      `The ${action} of ${code} on ${event.date} is ${before.minus(after)} a share, at or above the previous close of ${before}.`,
      'Amounts are in dollars a share.',
    );
  }
}
