import { defineQuery } from '../core/query';
import { webhooksIn } from './webhook';

export const webhooks = defineQuery({
  summary: 'List the webhooks that announcements are sent to',
  path: '/webhooks',
  roles: ['admin', 'auditor'],
  parameters: {},
  example: '',
  run(_given, { view }) {
    const rows = [...webhooksIn(view.book)].map(([id, { added, current }]) => ({
      id,
      origin: added.data.origin,
      added: added.recordedAt,
      by: added.actor.name,
      keyed: current.recordedAt,
    }));
    return { columns: ['id', 'origin', 'added', 'by', 'keyed'], rows };
  },
});
