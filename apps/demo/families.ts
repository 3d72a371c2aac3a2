import type { MarketDate } from '../../domain/calendar/market-date';
import type { Order } from './office';

interface Seat {
  readonly person: string;
  readonly office?: string;
  readonly represents?: string;
  readonly independent?: boolean;
}

interface DemoBody {
  readonly id: string;
  readonly name: string;
  readonly tier?: string;
  readonly rules?: object;
  readonly members: readonly Seat[];
}

export interface DemoFamily {
  readonly id: string;
  readonly rulebook: string;
  readonly name: string;
  readonly variants?: readonly string[];
  readonly committee: DemoBody;
  /** Those who hear appeals and complaints. */
  readonly panels: readonly DemoBody[];
}

const lettered = (title: string, letters: string, seat: Omit<Seat, 'person'> = {}): Seat[] =>
  [...letters].map((letter) => ({ person: `${title} ${letter}`, ...seat }));

const panelFor = (family: string): DemoBody => ({
  id: `${family}-oversight`,
  name: 'Oversight Panel',
  tier: 'oversight',
  members: [{ person: 'Panel chair', office: 'chair' }, ...lettered('Panellist', 'AB')],
});

export const ASX_FAMILY: DemoFamily = {
  id: 'asx',
  rulebook: 'sp-asx',
  name: 'Demo ASX',
  committee: {
    id: 'asx-committee',
    name: 'Index Committee',
    members: [
      { person: 'Index Committee chair', office: 'chair', represents: 'S&P' },
      ...lettered('Provider member', 'AB', { represents: 'S&P' }),
      ...lettered('Exchange member', 'AB', { represents: 'ASX' }),
    ],
  },
  panels: [panelFor('asx')],
};

export const POLICY_GROUP: DemoBody = {
  id: 'ftse-policy-group',
  name: 'Policy Group',
  tier: 'oversight',
  members: [{ person: 'Policy Group chair', office: 'chair' }, ...lettered('Policy member', 'ABC')],
};

export const FTSE_OFFICERS = ['Advisory chair', 'Advisory deputy chair'] as const;

export const FTSE_FAMILY: DemoFamily = {
  id: 'ftse',
  rulebook: 'ftse-asfa',
  name: 'Demo ASFA',
  variants: ['price', 'total-return', 'super'],
  committee: {
    id: 'ftse-committee',
    name: 'Advisory Committee',
    members: [
      { person: FTSE_OFFICERS[0], office: 'chair' },
      { person: FTSE_OFFICERS[1], office: 'deputy' },
      ...lettered('Advisory member', 'ABCD'),
    ],
  },
  panels: [
    POLICY_GROUP,
    {
      id: 'ftse-jury',
      name: 'Jury of Appeal',
      tier: 'jury',
      members: lettered('Juror', 'ABC', { independent: true }),
    },
  ],
};

const STORM_FAMILY: DemoFamily = {
  id: 'storm',
  rulebook: 'storm',
  name: 'Demo Storm',
  committee: {
    id: 'storm-committee',
    name: 'Sponsor and Calculator',
    members: [
      { person: "Sponsor's representative", represents: 'sponsor' },
      { person: "Calculator's representative", represents: 'calculator' },
    ],
  },
  panels: [panelFor('storm')],
};

const RESEARCH_FAMILY: DemoFamily = {
  id: 'research',
  rulebook: 'research',
  name: 'Demo Research Index',
  committee: {
    id: 'research-committee',
    name: 'Research Committee',
    rules: { meetsEveryMonths: 0 },
    members: [{ person: 'Head of research', office: 'chair' }, { person: 'Compliance officer' }],
  },
  panels: [panelFor('research')],
};

export const DEMO_FAMILIES: readonly DemoFamily[] = [
  ASX_FAMILY,
  FTSE_FAMILY,
  STORM_FAMILY,
  RESEARCH_FAMILY,
];

export const membersOf = ({ members }: DemoBody): string[] => members.map(({ person }) => person);

export function foundingOrders(base: MarketDate): Order[] {
  const definitions = DEMO_FAMILIES.map(({ id, rulebook, name, variants }) => ({
    id,
    rulebook,
    name,
    variants,
    base: { date: base, value: '1000' },
  }));
  const bodies = DEMO_FAMILIES.flatMap(({ id, committee, panels }) =>
    [committee, ...panels].map((body) => ({
      command: 'establish-body',
      ...body,
      families: [id],
      from: base,
      members: [...body.members, { person: 'Demo secretary', office: 'secretary' }],
    })),
  );
  return [{ command: 'define', definitions }, ...bodies];
}
