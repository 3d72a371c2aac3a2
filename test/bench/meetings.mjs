// One day's publication in two ledgers that differ only by a committee's meetings.
import { cpSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { USUAL, writeMarket } from './markets.mjs';
import { mediansInTurn, productIn } from './processes.mjs';

export const MEETINGS = 5000;
const FAMILY = { id: 'whole', rulebook: 'custom' };

export function benchMeetings(folder, rounds) {
  const { days, ...market } = writeMarket(join(folder, 'market'), USUAL, [FAMILY]);
  const [quiet, busy] = [join(folder, 'quiet'), join(folder, 'busy')];
  const [usual, governed] = [productIn(quiet), productIn(busy)];
  usual('init');
  usual('import', market.folder);
  usual('publish', '--through', days.at(-2 - rounds));
  cpSync(quiet, busy, { recursive: true });
  const orders = join(folder, 'meetings.json');
  writeFileSync(orders, JSON.stringify(business(days)));
  governed('record', orders);

  const publish = (product) => (round) => product('publish', '--through', days.at(round - rounds));
  // The first run after a write checks all that it added, which in real life is one day's business.
  for (const product of [usual, governed]) publish(product)(-1);
  return mediansInTurn(rounds, { usual: publish(usual), governed: publish(governed) });
}

/** Each meeting has five members, who vote on one item. Its outcome is announced. */
function business(days) {
  const members = [
    { person: 'Chair', office: 'chair' },
    ...[...'ABCD'].map((letter) => ({ person: `Member ${letter}` })),
  ];
  const body = {
    id: 'committee',
    name: 'Committee',
    families: [FAMILY.id],
    from: days[0],
    members,
  };
  const item = {
    title: 'The state of the index',
    clause: 'Oversight',
    rationale: 'A benchmark',
    actions: [{ action: 'change-nothing' }],
    for: 'all',
    announce: { text: 'The committee has met.' },
  };
  const meetings = Array.from({ length: MEETINGS }, (_, at) => ({
    command: 'hold-meeting',
    id: `meeting-${at}`,
    body: body.id,
    date: days[Math.floor((at * days.length) / MEETINGS)],
    present: 'all',
    items: [{ ...item, title: `${item.title}, ${at}` }],
  }));
  return [{ command: 'establish-body', ...body }, ...meetings];
}
