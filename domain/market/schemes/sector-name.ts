import { GICS_SECTORS } from './gics';
import { ICB_INDUSTRIES } from './icb';

/** The top tier of a security's classification, in words. */
export function sectorName(gics: string | undefined, icb: string | undefined): string | undefined {
  return gics
    ? GICS_SECTORS[gics.slice(0, 2)]
    : ICB_INDUSTRIES.find(({ digit }) => digit === icb?.[0])?.name;
}
