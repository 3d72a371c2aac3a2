import { exchangeMoment } from '../../../domain/calendar/exchange-time';
import { TradingCalendar } from '../../../domain/calendar/trading-calendar';
import { refusalOf } from '../refusal-of';
import { history } from './history';

const plain = (...people: string[]) => people.map((person) => ({ person }));

/** For each rulebook: the indices that hold the opening members, and a committee that fits it. */
const FAMILIES = {
  custom: {
    indices: ['fam'],
    members: [{ person: 'Chair', office: 'chair' }, ...plain('Member A', 'Member B')],
  },
  'sp-asx': {
    indices: ['fam-20', 'fam-50', 'fam-100', 'fam-200', 'fam-300'],
    members: [
      { person: 'Chair', office: 'chair', represents: 'S&P' },
      { person: 'Member A', represents: 'S&P' },
      { person: 'Member B', represents: 'S&P' },
      { person: 'Member C', represents: 'ASX' },
      { person: 'Member D', represents: 'ASX' },
    ],
  },
  'ftse-asfa': {
    indices: ['fam-50', 'fam-100', 'fam-300', 'fam-all'],
    members: [
      { person: 'Chair', office: 'chair' },
      { person: 'Deputy', office: 'deputy' },
      ...plain('Member A', 'Member B', 'Member C'),
    ],
  },
  storm: {
    indices: ['fam-industrials'],
    members: [
      { person: 'Sponsor', represents: 'sponsor' },
      { person: 'Calculator', represents: 'calculator' },
    ],
  },
};
export type Rulebook = keyof typeof FAMILIES;

/** Code, shares in millions, and the close before and from Monday 15 April 2019. */
const COMPANIES = [
  ['AAA', 1000, 10, 13],
  ['BBB', 500, 20, 20],
  ['CCC', 2000, 5, 4],
  ['DDD', 2500, 4, 5],
] as const;
const DAYS = new TradingCalendar('asx').tradingDays('2019-04-01', '2019-06-28');
const csv = (header: string, rows: readonly string[]) => [header, ...rows].join('\n');

export const REASONS = { title: 'A matter', clause: 'Discretion', rationale: 'A private reason' };
export const EXCLUDE = { action: 'exclude', code: 'CCC', effective: '2019-04-15' };

/** A meeting today with one item, which everyone supports unless the item says otherwise. */
export function meetingOn(
  rulebook: Rulebook,
  count: number,
  bodies: any[],
  actions: object | object[],
  { body = 'committee', present, ...item }: any,
) {
  const everyone = bodies
    .find(({ id }) => id === body)
    .inOffice.filter(({ office }: any) => office !== 'alternate' && office !== 'secretary')
    .map(({ person }: any) => person);
  const consulted = rulebook === 'storm' ? { managers: 'No objection' } : undefined;
  return {
    command: 'hold-meeting',
    id: `meeting-${count}`,
    body,
    kind: 'ad-hoc',
    present: present ?? everyone,
    items: [{ ...REASONS, actions: [actions].flat(), for: 'all', consulted, ...item }],
  };
}

/**
 * The family `fam` from 1 April 2019, with the body `committee`, at noon on Wednesday 3 April. Each
 * company is worth 10 billion at the base, and DDD is outside. From 15 April they are worth 13, 10, 8
 * and 12.5 billion, so the level moves once, from 1000 to 1033.33.
 */
export function governed(
  rulebook: Rulebook = 'custom',
  { rules = {}, members = FAMILIES[rulebook].members as object[], definition = {} } = {},
) {
  const past = history({ now: '2019-04-03T01:00:00.000Z' });
  const { indices } = FAMILIES[rulebook];
  const base = { date: '2019-04-01', value: '1000' };
  past.define({ id: 'fam', rulebook, base, variants: ['price'], ...definition });
  past.import({
    securities: csv(
      'code,name',
      COMPANIES.map(([code]) => `${code},${code} Ltd`),
    ),
    shares: csv(
      'date,code,shares',
      COMPANIES.map(([code, millions]) => `2019-04-01,${code},${millions}000000`),
    ),
    constituents: csv(
      'date,index,code,change',
      indices.flatMap((index) =>
        ['AAA', 'BBB', 'CCC'].map((code) => `2019-04-01,${index},${code},add`),
      ),
    ),
    prices: csv(
      'date,code,close,volume',
      DAYS.flatMap((day) =>
        COMPANIES.map(
          ([code, millions, before, after]) =>
            `${day},${code},${day < '2019-04-15' ? before : after},${millions}0000`,
        ),
      ),
    ),
  });
  const establish = (id: string, people: object[], more = {}) =>
    past.record({
      command: 'establish-body',
      id,
      families: ['fam'],
      from: '2019-04-01',
      members: people,
      ...more,
    });
  establish('committee', members, { rules });

  let count = 0;
  const decide = (actions: object | object[], item: object = {}) =>
    past.record(meetingOn(rulebook, ++count, past.bodies(), actions, item));
  const index = indices[0]!;

  return {
    ...past,
    index,
    indices,
    establish,
    decide,
    /** Sets the clock to a day and a time in Sydney. */
    at: (day: string, time = '12:00') => past.setClock(exchangeMoment(day, time)),
    /** The body `panel`, which hears appeals against the committee. */
    addPanel: (people = ['Panellist A', 'Panellist B']) =>
      establish('panel', plain(...people), { tier: 'oversight' }),
    send: (command: string, body: object = {}) => past.record({ command, ...body }),
    level: (date: string, given: object = {}) =>
      past.levelsOf(index, { from: date, to: date, ...given })[0],
    codes: (on: string, id = index) =>
      past
        .constituentsOf(id, on)
        .map(({ code }) => code)
        .sort(),
    /** The refusal that some work meets, which must have a remedy and leave the log as it was. */
    refused(work: () => unknown) {
      const head = past.book.head;
      const refusal = refusalOf(work);
      expect(past.book.head).toBe(head);
      expect(refusal.details.remedy).toBeTruthy();
      return { code: refusal.code, message: refusal.message, ...refusal.details };
    },
  };
}

export type Governed = ReturnType<typeof governed>;
