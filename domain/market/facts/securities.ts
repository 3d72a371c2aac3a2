import { BEGINNING, earlier, END, type MarketDate } from '../../calendar/market-date';
import { isEvent } from '../../event';
import { dateIn, type Cells, CODE } from '../column';
import {
  AUSTRALIA,
  type Listing,
  SECURITY_TYPES,
  type SecurityId,
  securityListed,
  type SecurityType,
} from '../security';
import type { SecurityRegister, Tenure } from '../security-register';
import { badCell, type Entry, type FactKind, oneOf } from './fact-kind';

const OTHER_NAMES: Readonly<Record<string, SecurityType>> = {
  'ordinary-share': 'ordinary',
  share: 'ordinary',
  common: 'ordinary',
  equity: 'ordinary',
  preference: 'preferred',
  'stapled-unit': 'stapled',
  'tracking-stock': 'tracking',
  'convertible-preference': 'convertible',
  bond: 'debt',
  'mutual-fund': 'fund',
  lic: 'investment-company',
};

const REUSE_REMEDY =
  'If another company now has the code, record the delisting or renaming of the first, and give the new one its `listed` date.';

export const securities: FactKind = {
  name: 'securities',
  columns: [
    CODE,
    {
      name: 'name',
      type: 'text',
      aliases: ['company name', 'company', 'security name', 'issuer name', 'issuer'],
    },
    { name: 'type', type: 'word', optional: true, aliases: ['security type'] },
    { name: 'domicile', type: 'text', optional: true, aliases: ['country'] },
    {
      name: 'listed',
      type: 'date',
      optional: true,
      historic: true,
      aliases: ['listing date', 'date listed', 'listed date'],
    },
  ],

  reader({ securities: register }) {
    const newcomers = new Map<string, SecurityId>();
    return (cells): Entry<Listing> => {
      const stated = statedDetails(cells);
      const known = recognise(register, cells);
      if (known) {
        const restates = register.listing(known.security);
        // A row under a later code carries that code's name, which the listing never had.
        const name = known.name === cells.name ? restates.data.name : cells.name!;
        const data = { ...restates.data, ...stated, name };
        const date = earlier(restates.data.listed ?? BEGINNING, data.listed ?? BEGINNING);
        return { type: securityListed, date, data, restates };
      }
      const identity = `${cells.code} ${cells.listed}`;
      if (!newcomers.has(identity)) newcomers.set(identity, register.count + newcomers.size + 1);
      const named = { security: newcomers.get(identity)!, code: cells.code!, name: cells.name! };
      const data: Listing = { ...named, type: 'ordinary', domicile: AUSTRALIA, ...stated };
      return { type: securityListed, date: data.listed ?? BEGINNING, data };
    };
  },

  check(event, { securities: register }) {
    if (!isEvent(event, securityListed)) return;
    const { security, code, listed } = event.data;
    const rival = otherHolder(register, security, code, listed ?? BEGINNING);
    if (!rival) return;
    const clash = `${code} still belongs to ${rival.name} on ${listed}.`;
    // One file that lists both companies leaves no doubt that they are two.
    if (register.listing(rival.security).position < event.cause.first)
      throw badCell(clash, REUSE_REMEDY);
    return `${clash} Record its delisting or renaming.`;
  },
};

/** Another security that is still listed under a code on a date. */
export function otherHolder(
  register: SecurityRegister,
  security: SecurityId,
  code: string,
  date: MarketDate,
): Tenure | undefined {
  return register
    .holdersOf(code)
    .find(
      (each) => each.security !== security && each.from <= date && isLive(register, each, date),
    );
}

function isLive(register: SecurityRegister, tenure: Tenure, date: MarketDate): boolean {
  return date < tenure.until && date <= (register.lastDay(tenure.security) ?? END);
}

function statedDetails(cells: Cells): Partial<Listing> {
  const { type, domicile } = cells;
  const listed = dateIn(cells, 'listed');
  return {
    ...(type && { type: oneOf(cells, 'type', SECURITY_TYPES, OTHER_NAMES) }),
    ...(domicile && {
      domicile: /^aus(tralian?)?$/i.test(domicile) ? AUSTRALIA : domicile.toUpperCase(),
    }),
    ...(listed && { listed }),
  };
}

/** The recorded security that a row describes, if it describes one. */
function recognise(register: SecurityRegister, cells: Cells): Tenure | undefined {
  const { code, name } = cells;
  const listed = dateIn(cells, 'listed');
  const holders = register.holdersOf(code!);
  if (listed) {
    return (
      holders.find(({ security }) => register.get(security).listed === listed) ??
      holders.find((each) => each.name === name && isLive(register, each, listed))
    );
  }
  const known = holders.findLast((each) => each.name === name) ?? holders.at(-1);
  if (known && known.name !== name && (known.until !== END || register.lastDay(known.security))) {
    throw badCell(
      `${code} was the code of ${known.name}.`,
      'Give the new company its `listed` date.',
    );
  }
  return known;
}
