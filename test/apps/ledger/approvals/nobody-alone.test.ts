import { COMMANDS } from '../../../../apps/ledger/catalogue/commands';
import { feedsCalculation, ROLES } from '../../../../domain/event';
import { Refusal } from '../../../../domain/refusal';
import { controlled, MOTION, person, PRICE_ERROR } from './controlled';

const BODY = { body: 'committee' };
const RESTATING = {
  ...MOTION,
  actions: [
    { action: 'set-price', code: 'AAA', date: '2019-04-16', price: '80' },
    { action: 'restate' },
  ],
  correction: PRICE_ERROR,
};
const EVERYONE = ['Chair', 'Deputy', 'Member A'];
const BASE = { date: '2019-04-15', value: '2000' };

/** Bodies that, in this order, move the index where no control is on. Other commands use their examples. */
const ATTEMPTS = (closes: number): [string, object][] => [
  ['set-controls', { off: ['second-person', 'hold', 'need-to-know'] }],
  ['recalculate', {}],
  ['pass-resolution', { id: 'written', ...BODY, ...RESTATING, for: 'all' }],
  ['hold-meeting', { id: 'held', ...BODY, present: EVERYONE, items: [{ ...MOTION, for: 'all' }] }],
  ['schedule-meeting', { id: 'april', ...BODY, date: '2019-04-18' }],
  ['record-attendance', { meeting: 'april', present: EVERYONE }],
  [
    'propose-item',
    {
      ...{ meeting: 'april', id: 'float', ...MOTION },
      actions: [{ action: 'set-iwf', code: 'AAA', effective: '2019-05-06', iwf: '0.1' }],
    },
  ],
  ...EVERYONE.map((member): any => ['cast-vote', { item: 'float', member, vote: 'for' }]),
  ['decide-item', { item: 'float' }],
  [
    'grant-urgent-exception',
    {
      ...{ id: 'urgent', ...BODY, by: ['Chair', 'Deputy'], ...MOTION, actions: undefined },
      ...{ rule: 'as-imported', code: 'AAA', expires: '2019-05-31' },
    },
  ],
  ['decide-as-officers', { id: 'officers', ...BODY, by: ['Chair', 'Deputy'], ...MOTION }],
  ['amend-body', { ...BODY, rules: { quorum: 1 }, reason: 'Convenience' }],
  ['end-appointment', { ...BODY, person: 'Member A', until: '2019-04-18' }],
  ['appoint-member', { ...BODY, person: 'Newcomer', from: '2019-04-18' }],
  ['withdraw', { position: closes, ...PRICE_ERROR }],
  [
    'define',
    {
      definitions: [{ id: 'two', rulebook: 'custom', variants: ['price'], base: BASE }],
      correction: PRICE_ERROR,
    },
  ],
];

/** Whatever sets a member, a weight, a rule or a published level, or who may decide them. */
const moves = (event) =>
  (feedsCalculation(event) && (!event.family || event.family === 'two')) ||
  /^(levels-|decision-|body-|member-|appointment-|access-)/.test(event.type);

async function movedBy(actor, controls: string[]) {
  const ledger = await controlled(controls);
  // A correction that has landed, and is not yet restated.
  await ledger.import({ prices: 'date,code,close\n2019-04-17,AAA,14' }, PRICE_ERROR as any);
  const before = [...(await ledger.ledger.events())];
  const attempts = ATTEMPTS(before.findLast(({ type }) => type === 'closes-reported').position);
  const attempt = (command, body) =>
    ledger.send(actor, command, JSON.parse(JSON.stringify(body))).catch((error) => {
      if (!(error instanceof Refusal)) throw error;
    });
  for (const [command, body] of [
    ...attempts,
    ...COMMANDS.map((each) => [each.name, each.example]),
  ]) {
    const receipt = await attempt(command, body);
    if (receipt && receipt.waiting) await attempt('approve', { id: receipt.id });
  }
  const moved = (await ledger.ledger.events()).slice(before.length).filter(moves);
  return [...new Set(moved.map(({ cause }) => cause.command))];
}

test('with no control, these attempts do move the index', async () => {
  expect(await movedBy(person('Chair', ...ROLES), [])).toEqual(
    expect.arrayContaining([
      ...['recalculate', 'pass-resolution', 'hold-meeting', 'decide-item', 'withdraw', 'define'],
      ...['grant-urgent-exception', 'amend-body', 'appoint-member', 'create-token'],
    ]),
  );
});

test.each([...ROLES.map((role) => [[role]]), [ROLES]])(
  'with every control, the chair as %j moves nothing alone, by any command',
  async (roles) => {
    const controls = ['hold', 'second-person', 'need-to-know'];
    expect(await movedBy(person('Chair', ...roles), controls)).toEqual([]);
  },
);
