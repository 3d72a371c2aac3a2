import { badCell } from '../facts/fact-kind';

/** An ICB code has one digit for each tier: industry, supersector, sector and subsector. */
export function icbCode(value: string): string {
  if (!/^\d{3,4}$/.test(value)) throw badCell(`"${value}" is no ICB code.`, 'Give four digits.');
  return value.padStart(4, '0');
}
