import { USUAL_PACE } from '../../../apps/ledger/operations/jobs/pace';
import { bullQueueAt } from '../../../apps/queue/main';
import { hasRedis, useRedis } from '../../support/servers/redis';
import { refusalOf } from '../../support/test-ledger';

const redis = useRedis();
const logger = { info: () => undefined, warn: () => undefined };
const refusalAt = (url: string) =>
  refusalOf(bullQueueAt(url)({ name: 'ledger', pace: USUAL_PACE, logger }));

(hasRedis ? describe : describe.skip)('a queue on Redis is refused at the start', () => {
  it('with a name in place of a database number', async () => {
    expect((await refusalAt(`${redis.url}/ledger`)).code).toBe('bad-queue-address');
  });

  it('with a password that is not percent-encoded', async () => {
    expect((await refusalAt(redis.url.replace('//', '//:5%x@'))).code).toBe('bad-queue-address');
  });

  it('with a database that the server lacks', async () => {
    expect((await refusalAt(`${redis.url}/99`)).message).toContain('DB index is out of range');
  });
});
