import { ICB_INDUSTRIES, icbPrefixes } from '../../market/schemes/icb';
import { Refusal } from '../../refusal';

/** A part of the ICB that has a version of each index. */
export interface Sector {
  readonly id: string;
  readonly name: string;
  /** How its companies' codes begin. */
  readonly prefixes: readonly string[];
}

/** 1.3.10 and 4.1.1: the ten industries, and the parts of them that a definition names. */
export function sectorsOf(chosen: readonly string[] = []): Sector[] {
  const codes = new Set(chosen.map((code) => code.padStart(4, '0')));
  return [
    ...ICB_INDUSTRIES.map(({ digit, id, name }) => ({ id, name, prefixes: [digit] })),
    ...[...codes].sort().map(belowIndustry),
  ];
}

function belowIndustry(code: string): Sector {
  const prefixes = icbPrefixes(code);
  if (prefixes.length > 0) return { id: `icb-${code}`, name: `ICB ${code}`, prefixes };
  throw new Refusal(
    'bad-definition',
    `${code} is no supersector, sector or subsector of the 2011 ICB structure.`,
    {
      clause: '1.3.10',
      field: 'sectors',
      remedy: 'Give a code such as 8350. The industries have their indices already.',
    },
  );
}
