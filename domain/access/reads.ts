import { eventType, type Position } from '../event';

export interface Reading {
  /** The matters that had not been released: each the id of a motion, a notice or a day's changes. */
  readonly matters: readonly string[];
}

export const businessRead = eventType('business-read').of<Reading & { readonly query: string }>({
  kind: 'governance',
  meaning: 'Under need-to-know, a person first read a matter that had not been released.',
  describe: ({ matters, query }) => `Read before release, at ${query}: ${matters.join(', ')}`,
});

export const auditPackExported = eventType('audit-pack-exported').of<
  Reading & { readonly through: Position }
>({
  kind: 'governance',
  meaning: 'Under need-to-know, a person took an audit pack.',
  describe: ({ through, matters }) =>
    `The record was exported through event ${through}` +
    (matters.length > 0 ? `, before the release of ${matters.join(', ')}` : ''),
});
