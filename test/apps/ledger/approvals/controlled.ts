import { withHashedFiles } from '../../../../apps/ledger/facts/imports/hashed-files';
import { filesOfFolder } from '../../../../apps/ledger/facts/imports/import-folder';
import { write } from '../../../../apps/ledger/writes/write';
import { scratch } from '../../../support/scratch';
import { smallIndex } from '../../../support/small-index';

export const person = (name: string, ...roles: any[]) => ({ name, roles });
export const ADMIN = person('First Admin', 'admin');
export const OTHER_ADMIN = person('Second Admin', 'admin');
export const OPERATOR = person('First Operator', 'operator');
export const OTHER_OPERATOR = person('Second Operator', 'operator');
export const SECRETARY = person('Secretary', 'secretary');
export const CHAIR = person('Chair', 'member');
export const MEMBERS = [CHAIR, person('Deputy', 'member'), person('Member A', 'member')];

export const PRICE_ERROR = { reason: 'price', note: 'Revised by the exchange' };
export const MOTION = {
  title: 'Remove BBB',
  clause: 'Judgment',
  rationale: 'It is too small',
  actions: [{ action: 'exclude', code: 'BBB', effective: '2019-05-06' }],
};

/** The small index, published, with a committee and a second admin, and with these controls on. */
export async function controlled(on = ['second-person']) {
  const ledger = await smallIndex();
  await ledger.publish();
  await ledger.record([
    { command: 'create-token', name: OTHER_ADMIN.name, roles: ['admin'] },
    {
      command: 'establish-body',
      id: 'committee',
      families: ['two'],
      from: '2019-04-15',
      members: [
        { person: 'Chair', office: 'chair' },
        { person: 'Deputy', office: 'deputy' },
        { person: 'Member A' },
      ],
    },
    ...(on.length > 0 ? [{ command: 'set-controls', on }] : []),
  ]);
  const send = (actor, command: string, body: unknown = {}, terms = {}) =>
    write(ledger.ledger, { kind: 'command', command, body, ...terms }, actor);
  return {
    ...ledger,
    send,
    upload: (actor, files: Record<string, string>, correction?) =>
      withHashedFiles({ ...filesOfFolder(scratch(files)), correction }, (hashed) =>
        write(ledger.ledger, { kind: 'import', ...hashed }, actor),
      ),
    states: async () => (await ledger.rows('approvals')).map(({ state }) => state),
    async comingChanges() {
      const { book } = await ledger.ledger.view();
      return book.events
        .filter(({ type, date }) => type === 'membership-changed' && date > '2019-04-15')
        .map(({ data }: any) => `${data.change} ${data.code}`);
    },
  };
}
