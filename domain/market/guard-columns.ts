import type { Column } from './column';
import { AUD, commonCurrencyNamed, currencyNamed } from './currency';

// Columns that a kind of file does not record, but that it cannot safely ignore.

export const CURRENCY: Column = {
  name: 'currency',
  type: 'text',
  optional: true,
  aliases: ['ccy', 'curr', 'crncy', 'currency code', 'price currency', 'dividend currency'],
};

export const IN_DOLLARS: Column = {
  ...CURRENCY,
  objection: (text) =>
    currencyNamed(text) === AUD
      ? undefined
      : `the currency is ${text}, but these figures are taken as Australian dollars; convert them, or if the whole index is calculated in that currency, add --column currency=`,
};

const SCALE =
  /(?<![a-z])(c|¢|cps|cents?|pence|k|thousands?|m|mn|mm|millions?|bn?|billions?|lakhs?|crores?|percent)(?![a-z])|%|^\D*000s?$/i;

/** Under the same headings a fund gives the number of units that it holds, which changes nothing. */
export const IN_UNITS: Column = {
  name: 'unit',
  type: 'text',
  optional: true,
  aliases: ['units', 'price unit', 'amount unit', 'scale', 'denomination'],
  objection: (text) =>
    SCALE.test(text) || (commonCurrencyNamed(text) ?? AUD) !== AUD
      ? `the unit is ${text}, and a column of units is not applied; convert the figures, or put the unit in their heading, as in "Amount (cents)", and add --column unit=`
      : undefined,
};

/** Programs number their rows under the same heading, which changes nothing. */
export const FOR_EVERY_INDEX: Column = {
  name: 'index',
  type: 'text',
  optional: true,
  aliases: ['index id'],
  objection: (text) =>
    /^\d+$/.test(text)
      ? undefined
      : `the index is ${text}, but this figure would count in every index; if that is meant, add --column index=`,
};
