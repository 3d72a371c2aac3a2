import { Feed } from '../../../../apps/ledger/live/feed';
import { SqliteLog } from '../../../../apps/ledger/store/log/sqlite-log';
import { Refusal } from '../../../../domain/refusal';
import { STAFF } from '../../../support/test-ledger';

const DAY = '2019-04-23';
const tick = (price: number, second = 0) => ({
  code: 'AAA',
  price: String(price),
  time: `${DAY}T00:00:0${second}.000Z`,
});

let log: SqliteLog;
beforeEach(() => {
  jest.useFakeTimers({ doNotFake: ['setTimeout', 'clearTimeout', 'nextTick', 'setImmediate'] });
  log = new SqliteLog(':memory:');
});
afterEach(() => (jest.useRealTimers(), log.close()));

async function sharedPrice() {
  const reader = new Feed(log.blobs, DAY);
  await reader.gather();
  return reader.last.get('AAA')?.price;
}

it('shares a burst before it answers, and the rest of a fast feed in one later write', async () => {
  const [feed, put] = [new Feed(log.blobs, DAY), jest.spyOn(log.blobs, 'put')];
  for (let price = 1; price <= 100; price++) {
    feed.note(tick(price), STAFF);
    await feed.share(false);
    if (price <= 20) expect(await sharedPrice()).toBe(String(price));
  }
  await feed.close();
  expect(await sharedPrice()).toBe('100');
  expect(put.mock.calls.length).toBeLessThan(25);
});

it('shares even a fast feed before it answers, as the close comes', async () => {
  const feed = new Feed(log.blobs, DAY);
  for (let price = 1; price <= 40; price++) {
    feed.note(tick(price), STAFF);
    await feed.share(price === 40);
  }
  expect(await sharedPrice()).toBe('40');
});

it("keeps the tick with the later time, and then the later arrival, whichever node's it is", async () => {
  for (const each of [tick(9, 1), tick(8, 1), tick(7, 0)]) {
    const feed = new Feed(log.blobs, DAY);
    feed.note(each, STAFF);
    await feed.share(false);
    jest.advanceTimersByTime(1);
  }
  expect(await sharedPrice()).toBe('8');
});

it('goes on when the store takes no write, says why, and shares later', async () => {
  const feed = new Feed(log.blobs, DAY);
  const full = new Refusal('disk-full', 'The disk is full.');
  jest.spyOn(log.blobs, 'put').mockRejectedValueOnce(full);
  feed.note(tick(5), STAFF);
  await feed.share(false);
  expect(feed.fault).toBe('The disk is full.');
  await feed.close();
  expect([feed.fault, await sharedPrice()]).toEqual([undefined, '5']);
});
