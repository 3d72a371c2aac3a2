import { defineQuery } from '../core/query';
import { targetsOn, webhooksIn } from './webhook';
import { is } from '../../../projections/shape';
import { defineTable } from '../../../projections/table';

const WEBHOOKS = defineTable('Webhook', {
  columns: {
    id: is.text('Its id'),
    origin: is.text('The scheme, host and port that it sends to'),
    added: is.moment('When it was added'),
    by: is.text('Who added it'),
    keyed: is.moment('When its secret was made'),
    state: is.text('active, gone or no-secret'),
  },
});

export const webhooks = defineQuery({
  summary: 'List the webhooks that announcements are sent to',
  path: '/webhooks',
  roles: ['admin', 'auditor'],
  parameters: {},
  table: WEBHOOKS,
  example: '',
  async run(_given, { view, ledger }) {
    const targets = targetsOn(ledger.storage.store.blobs);
    const rows = [...webhooksIn(view.book)].map(async ([id, { added, current }]) => {
      const target = await targets.get(current.data.target);
      return {
        id,
        origin: added.data.origin,
        added: added.recordedAt,
        by: added.actor.name,
        keyed: current.recordedAt,
        state: !target ? 'no-secret' : target.gone ? 'gone' : 'active',
      };
    });
    return WEBHOOKS.of(await Promise.all(rows));
  },
});
