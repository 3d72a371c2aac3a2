import { badCell } from '../facts/fact-kind';

// The Industry Classification Benchmark as it stood in 2011. A code has four digits, and each tier
// adds one: industry 8000, supersector 8300, sector 8350, subsector 8355.

export interface IcbIndustry {
  /** The first digit of every code under it. */
  readonly digit: string;
  readonly id: string;
  readonly name: string;
}

export const ICB_INDUSTRIES: readonly IcbIndustry[] = [
  { digit: '0', id: 'oil-and-gas', name: 'Oil & Gas' },
  { digit: '1', id: 'basic-materials', name: 'Basic Materials' },
  { digit: '2', id: 'industrials', name: 'Industrials' },
  { digit: '3', id: 'consumer-goods', name: 'Consumer Goods' },
  { digit: '4', id: 'health-care', name: 'Health Care' },
  { digit: '5', id: 'consumer-services', name: 'Consumer Services' },
  { digit: '6', id: 'telecommunications', name: 'Telecommunications' },
  { digit: '7', id: 'utilities', name: 'Utilities' },
  { digit: '8', id: 'financials', name: 'Financials' },
  { digit: '9', id: 'technology', name: 'Technology' },
];

/** Each supersector with its subsectors. A sector is a subsector's first three digits and a 0. */
const ICB_SUBSECTORS: Readonly<Record<string, string>> = {
  '0500': '0533 0537 0573 0577 0583 0587',
  '1300': '1353 1357',
  '1700': '1733 1737 1753 1755 1757 1771 1773 1775 1777 1779',
  '2300': '2353 2357',
  '2700':
    '2713 2717 2723 2727 2733 2737 2753 2757 2771 2773 2775 2777 2779 2791 2793 2795 2797 2799',
  '3300': '3353 3355 3357',
  '3500': '3533 3535 3537 3573 3577',
  '3700': '3722 3724 3726 3728 3743 3745 3747 3763 3765 3767 3785',
  '4500': '4533 4535 4537 4573 4577',
  '5300': '5333 5337 5371 5373 5375 5377 5379',
  '5500': '5553 5555 5557',
  '5700': '5751 5752 5753 5755 5757 5759',
  '6500': '6535 6575',
  '7500': '7535 7537 7573 7575 7577',
  '8300': '8355',
  '8500': '8532 8534 8536 8538 8575',
  '8600': '8633 8637 8671 8672 8673 8674 8675 8676 8677',
  '8700': '8771 8773 8775 8777 8779 8985 8995',
  '9500': '9533 9535 9537 9572 9574 9576 9578',
};

const KNOWN = new Set([
  // Oil & Gas is 0001, as 0000 would read as no code.
  ...ICB_INDUSTRIES.map(({ digit }) => (digit === '0' ? '0001' : `${digit}000`)),
  ...Object.entries(ICB_SUBSECTORS).flatMap(([supersector, subsectors]) => [
    supersector,
    ...subsectors.split(' ').flatMap((code) => [`${code.slice(0, 3)}0`, code]),
  ]),
]);

/** How the codes in a supersector, sector or subsector begin. None, for any other code. */
export function icbPrefixes(code: string): string[] {
  if (!KNOWN.has(code) || code.slice(1, 3) === '00') return [];
  // A supersector's digits do not tell all: 8980 and 8990 are in 8700.
  const below = ICB_SUBSECTORS[code]?.split(' ');
  return below ? [...new Set(below.map((each) => each.slice(0, 2)))] : [code.replace(/0$/, '')];
}

/** A code of any tier. Spreadsheets drop leading zeros, so those are put back. */
export function icbCode(value: string): string {
  if (!/^\d{1,4}$/.test(value)) {
    throw badCell(`"${value}" is no ICB code.`, 'Give the four digits of the 2011 structure.');
  }
  const code = value.padStart(4, '0');
  if (KNOWN.has(code)) return code;
  const near = [...KNOWN].filter((known) => known.startsWith(code.slice(0, 2))).sort();
  throw badCell(
    `${value} is not a code of the 2011 ICB structure.`,
    near.length > 0 ? `The nearest are: ${near.join(', ')}.` : undefined,
  );
}
