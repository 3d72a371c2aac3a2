import { exchangeMoment } from '../../domain/calendar/exchange-time';
import { ledgerWith } from './ledger-with';
import { governed as inMemory, meetingOn, type Rulebook } from './memory/committee';
import { refusalOf } from './test-ledger';

/** The governed family of `memory/committee.ts`, on a stored ledger. */
export async function governed(
  rulebook: Rulebook = 'custom',
  options: Parameters<typeof inMemory>[1] = {},
) {
  const opening = inMemory(rulebook, options);
  const { index, indices } = opening;
  const ledger = await ledgerWith(opening);
  const establish = (id: string, members: object[], more = {}) =>
    ledger.record({
      command: 'establish-body',
      id,
      families: ['fam'],
      from: '2019-04-01',
      members,
      ...more,
    });
  let count = 0;
  const decide = async (actions: object | object[], item: object = {}) =>
    ledger.record(meetingOn(rulebook, ++count, await ledger.rows('bodies'), actions, item));

  return {
    ...ledger,
    index,
    indices,
    establish,
    decide,
    /** Sets the clock to a day and a time in Sydney. */
    at: (day: string, time = '12:00') => ledger.setClock(exchangeMoment(day, time)),
    /** The body `panel`, which hears appeals against the committee. */
    addPanel: (people = ['Panellist A', 'Panellist B']) =>
      establish(
        'panel',
        people.map((person) => ({ person })),
        { tier: 'oversight' },
      ),
    send: (command: string, body: object = {}) => ledger.record({ command, ...body }),
    level: async (date: string, given: object = {}) =>
      (await ledger.rows('levels', { id: index, from: date, to: date, ...given }))[0],
    codes: async (on: string, id = index) =>
      (await ledger.rows('constituents', { id, on })).map(({ code }) => code).sort(),
    /** The refusal that some work meets, which must have a remedy and leave the log as it was. */
    async refused(work: () => Promise<unknown>) {
      const head = await ledger.head();
      const refusal = await refusalOf(work());
      expect(await ledger.head()).toBe(head);
      expect(refusal.details.remedy).toBeTruthy();
      return { code: refusal.code, message: refusal.message, ...refusal.details };
    },
  };
}

export type Governed = Awaited<ReturnType<typeof governed>>;
