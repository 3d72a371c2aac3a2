import type { SeededRandom } from './seeded-random';

/** A line of business with its GICS code, its ICB code and its Storm sector. */
const TRADES = [
  ['Bank', '40101010', '8355', 'industrials'],
  ['Insurance', '40301040', '8536', 'industrials'],
  ['Property Trust', '60101070', '8672', 'industrials'],
  ['Mining', '15104020', '1775', 'resources'],
  ['Gold', '15104030', '1777', 'resources'],
  ['Petroleum', '10102020', '0533', 'resources'],
  ['Chemicals', '15101050', '1357', 'industrials'],
  ['Engineering', '20103010', '2357', 'industrials'],
  ['Freight', '20304010', '2775', 'industrials'],
  ['Stores', '25503010', '5373', 'industrials'],
  ['Foods', '30202030', '3577', 'industrials'],
  ['Health', '35102020', '4533', 'industrials'],
  ['Biotech', '35201010', '4573', 'technology'],
  ['Software', '45103010', '9537', 'technology'],
  ['Telecom', '50101020', '6535', 'technology'],
  ['Power', '55101010', '7535', 'industrials'],
] as const;

const NAMES = (
  'Acacia Banksia Bilby Boronia Brolga Cassowary Coolabah Corella Currawong Dingo Echidna Galah ' +
  'Grevillea Hakea Ironbark Jacaranda Jarrah Karri Kurrajong Lorikeet Mallee Mulga Numbat Paperbark ' +
  'Platypus Quandong Quokka Rosella Saltbush Spinifex Tuart Wallaby Wandoo Waratah Wattle Wombat'
).split(' ');
const REGIONS = ['Southern', 'Northern', 'Western', 'Eastern', 'Coastal', 'Inland', 'Central'];

const LARGEST_CAPITALISATION = 120e9;

export interface Company {
  readonly code: string;
  readonly name: string;
  readonly gics: string;
  readonly icb: string;
  readonly storm: string;
  readonly iwf: string;
  readonly franking: number;
  /** Of the shares, traded on a usual day. */
  readonly turnover: number;
  readonly volatility: number;
  /** The trading day of each half-year on which it goes ex-dividend. Some pay none. */
  readonly dividendDay: number | undefined;
  price: number;
  shares: number;
  listed: boolean;
}

/** Z and three letters, which is no company's real code. */
function codeOf(rank: number): string {
  const scattered = (rank * 7919) % 26 ** 3;
  return `Z${[26 ** 2, 26, 1].map((place) => String.fromCharCode(65 + (Math.floor(scattered / place) % 26))).join('')}`;
}

/** Made-up companies, largest first, with sizes that fall away as a real market's do. */
export function generateCompanies(count: number, random: SeededRandom): Company[] {
  return Array.from({ length: count }, (_, rank): Company => {
    const [trade, gics, icb, storm] = random.pick(TRADES);
    const price = random.between(2, 40);
    const capitalisation = LARGEST_CAPITALISATION / (1 + rank / 8) ** 1.4;
    return {
      code: codeOf(rank),
      name: `${random.pick(REGIONS)} ${random.pick(NAMES)} ${trade}`,
      gics,
      icb,
      storm,
      iwf: random.pick(['1', '1', '1', '0.95', '0.85', '0.72', '0.6', '0.45']),
      franking: random.pick([100, 100, 100, 50, 0]),
      turnover: random.chance(0.03) ? 0.0002 : random.between(0.002, 0.005),
      volatility: random.between(0.008, 0.02),
      dividendDay: random.chance(0.7) ? Math.floor(random.between(0, 126)) : undefined,
      price,
      shares: Math.round(capitalisation / price),
      listed: true,
    };
  });
}
