import { badCell } from '../facts/fact-kind';

/** A GICS code has two digits for each tier: sector, industry group, industry and sub-industry. */
export function gicsCode(value: string): string {
  if (!/^(\d\d){1,4}$/.test(value))
    throw badCell(`"${value}" is no GICS code.`, 'Give 2, 4, 6 or 8 digits.');
  return value;
}
