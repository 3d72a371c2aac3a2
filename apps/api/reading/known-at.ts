import { Optional, type Value } from '../../ledger/core/field-declarations';
import { verbatim } from '../../ledger/core/fields';

/** A timestamp's `+` arrives as a space unless it was escaped. */
const positionOrTime: Value<string> = {
  ...verbatim,
  read: (raw) => String(raw).replace(/(:\d\d(?:[.,]\d+)?) (\d\d(?::?\d\d)?)$/, '$1+$2'),
};

export class KnownAt {
  @Optional(
    positionOrTime,
    'Answer as the ledger would have at this position or ISO time. Not for subscribers',
  )
  'known-at'?: string;
}
