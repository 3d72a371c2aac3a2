import { defineQuery } from '../core/query';
import { targetsOn, webhooksIn } from './webhook';

export const webhooks = defineQuery({
  summary: 'List the webhooks that announcements are sent to',
  path: '/webhooks',
  roles: ['admin', 'auditor'],
  parameters: {},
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
    const columns = ['id', 'origin', 'added', 'by', 'keyed', 'state'];
    return { columns, rows: await Promise.all(rows) };
  },
});
