import { exchangeMoment } from '../../../../domain/calendar/exchange-time';
import { changeProposed } from '../../../../domain/review/review';
import { ledgerWith } from '../../../support/ledger-with';
import { history } from '../../../support/memory/history';

const REASONS = { title: 'A matter', clause: 'Discretion', rationale: 'A reason' };
const PEOPLE = { committee: 'Chair', panel: 'Panellist' };

/** The index `fam` holds only AAA, which closes at 10 on 1 April 2019 and at 11 on the 2nd. */
function published(rulebook = 'custom') {
  const ledger = history({ now: exchangeMoment('2019-04-02', '18:00') });
  ledger.define({
    id: 'fam',
    rulebook,
    base: { date: '2019-04-01', value: '1000' },
    variants: ['price'],
  });
  ledger.import({
    securities: 'code,name\nAAA,Alpha',
    shares: 'date,code,shares\n2019-04-01,AAA,1000',
    constituents: `date,index,code,change\n2019-04-01,${rulebook === 'custom' ? 'fam' : 'fam-all'},AAA,add`,
    prices: 'date,code,close\n2019-04-01,AAA,10\n2019-04-02,AAA,11',
  });
  const body = { command: 'establish-body', families: ['fam'], from: '2019-04-01' };
  const officers = [
    { person: 'Chair', office: 'chair' },
    { person: 'Deputy', office: 'deputy' },
  ];
  ledger.record({ ...body, id: 'committee', members: officers });
  ledger.record({ ...body, id: 'panel', tier: 'oversight', members: [{ person: PEOPLE.panel }] });
  ledger.publish();
  const decide = (id: string, action: object, more = {}, by = 'committee') =>
    ledger.record({
      ...{ command: 'hold-meeting', id: `${id}-meeting`, body: by, kind: 'ad-hoc' },
      present: by === 'panel' ? [PEOPLE.panel] : [PEOPLE.committee, 'Deputy'],
      items: [{ id, ...REASONS, actions: [action].flat(), for: 'all', ...more }],
    });
  return {
    ...ledger,
    decide,
    overturn(decision: string) {
      ledger.record({
        command: 'lodge-complaint',
        id: 'letter',
        decision,
        by: 'A user',
        statement: 'No',
      });
      return decide('ruling', { action: 'uphold-appeal', appeal: 'letter' }, {}, 'panel');
    },
    correct: (close: number, date = '2019-04-02') =>
      ledger.import(
        { prices: `date,code,close\n${date},AAA,${close}` },
        { reason: 'other', note: 'A late crossing' },
      ),
    close(date: string, close: number) {
      ledger.setClock(exchangeMoment(date, '18:00'));
      ledger.import({ prices: `date,code,close\n${date},AAA,${close}` });
      ledger.publish();
    },
    official: () => ledger.levelsOf('fam').map((row) => row.published),
    duties: (kind: string) => ledger.docket({ kind }).map(({ subject }) => subject),
  };
}

const isSound = async (ledger: ReturnType<typeof published>) =>
  (await (await ledgerWith(ledger)).answer('verify')).details.sound;

describe('an overturned restatement', () => {
  function restated() {
    const ledger = published();
    ledger.correct(12.5);
    ledger.decide('restating', { action: 'restate' });
    expect(ledger.official()).toEqual(['1000.00', '1250.00']);
    return ledger;
  }

  test('gives way to the first level, with a notice, and the index goes on from that', async () => {
    const ledger = restated();
    ledger.overturn('restating');
    expect(ledger.official()).toEqual(['1000.00', '1100.00']);
    expect(ledger.notices().at(-1).content).toContain('1,250.00 becomes 1,100.00');
    expect(ledger.duties('recalculation')).toEqual([]);
    for (const decision of ['ruling', 'restating'])
      expect(ledger.recalculate(decision).emitted).toEqual([]);
    ledger.close('2019-04-03', 15);
    expect(ledger.official().at(-1)).toBe('1320.00');

    const stored = await ledgerWith(ledger);
    expect((await stored.answer('verify')).details.sound).toBe(true);
    const { position } = ledger.events('levels-restated').at(-1);
    const parts = await stored.rows('explain-restatement', { position: `${position}` });
    expect(parts.map(({ item, value, points }) => `${item} ${value ?? points}`)).toEqual([
      'published 1250.00',
      'reversal -150',
      'restated 1100.00',
    ]);
  });

  test('is not announced as levels that stand', async () => {
    const ledger = restated();
    ledger.overturn('restating');
    ledger.record({ command: 'announce-decision', decision: 'ruling' });
    expect(ledger.events('change-announced').at(-1).data.changes).toContainEqual(
      expect.objectContaining({
        text: expect.stringMatching(/^The earlier levels of .* are official again, and a/),
      }),
    );
    expect(await isSound(ledger)).toBe(true);
  });

  test('leaves the days published since as they would have been', async () => {
    const ledger = restated();
    ledger.close('2019-04-03', 15);
    expect(ledger.official().at(-1)).toBe('1500.00');
    ledger.overturn('restating');
    ledger.close('2019-04-04', 10);
    expect(ledger.official()).toEqual(['1000.00', '1100.00', '1320.00', '880.00']);
    expect(await isSound(ledger)).toBe(true);
  });

  test('does not undo a later one of the same level', async () => {
    const ledger = restated();
    ledger.correct(13);
    ledger.decide('again', { action: 'restate' });
    ledger.overturn('restating');
    expect(ledger.official()).toEqual(['1000.00', '1300.00']);
    expect(await isSound(ledger)).toBe(true);
  });

  test('falls together with the change that its own decision made', async () => {
    const ledger = published();
    const pricing = { action: 'set-price', code: 'AAA', date: '2019-04-02', price: '9' };
    ledger.decide('pricing', [pricing, { action: 'restate' }], {
      correction: { reason: 'price', note: 'Off market' },
    });
    expect(ledger.official().at(-1)).toBe('900.00');
    ledger.overturn('pricing');
    ledger.close('2019-04-03', 15);
    expect(ledger.official()).toEqual(['1000.00', '1100.00', '1500.00']);
    expect(await isSound(ledger)).toBe(true);
  });

  test('lets stand again what had been let stand before it', async () => {
    const ledger = published();
    ledger.correct(12);
    ledger.decide('declining', { action: 'decline-restatement' });
    ledger.correct(12.5);
    ledger.decide('restating', { action: 'restate' });
    ledger.overturn('restating');
    ledger.close('2019-04-03', 15);
    expect(ledger.official()).toEqual(['1000.00', '1100.00', '1320.00']);
    expect(await isSound(ledger)).toBe(true);
  });
});

describe('an urgent exception', () => {
  function granted() {
    const ledger = published('ftse-asfa');
    ledger.record({
      ...{ command: 'grant-urgent-exception', id: 'urgent', body: 'committee', ...REASONS },
      by: ['Chair', 'Deputy'],
      ...{ rule: '7.2.1', code: 'AAA', expires: '2019-06-28' },
    });
    ledger.setClock(exchangeMoment('2019-04-03', '12:00'));
    return ledger;
  }

  test('awaits ratification again once that is overturned', () => {
    const ledger = granted();
    ledger.decide('ratifying', { action: 'ratify-exception', exception: 'urgent' });
    expect(ledger.duties('ratification')).toEqual([]);
    expect(ledger.overturn('ratifying').summary).toContain(
      'exception urgent awaits ratification again',
    );
    expect(ledger.duties('ratification')).toEqual(['urgent']);
    ledger.decide('revoking', { action: 'revoke-exception', exception: 'urgent' });
    expect(ledger.duties('ratification')).toEqual([]);
  });

  test('holds again once its revocation is overturned', () => {
    const ledger = granted();
    ledger.decide('revoking', { action: 'revoke-exception', exception: 'urgent' });
    expect(ledger.duties('exception-expiry')).toEqual([]);
    ledger.overturn('revoking');
    expect(ledger.duties('exception-expiry')).toEqual(['urgent']);
  });
});

test('a declined proposal is open again, and can be adopted', () => {
  const ledger = published();
  const proposal = {
    id: 'idea',
    summary: 'An idea',
    clause: '1',
    due: '2019-04-10',
    determinations: [],
  };
  ledger.given(ledger.book.family('fam').draft(changeProposed, '2019-04-03', proposal));
  ledger.decide('declining', { action: 'decline-proposal', proposal: 'idea' });
  expect(ledger.duties('proposal')).toEqual([]);
  ledger.overturn('declining');
  expect(ledger.duties('proposal')).toEqual(['idea']);
  ledger.decide('adopting', { action: 'adopt-proposal', proposal: 'idea' });
  expect(ledger.duties('proposal')).toEqual([]);
});

test('a withdrawn amendment is pending again', () => {
  const ledger = published();
  ledger.decide('proposing', { action: 'propose-amendment', text: 'A change' });
  ledger.decide('withdrawing', { action: 'withdraw-amendment', amendment: 'proposing' });
  ledger.overturn('withdrawing');
  expect(ledger.register().amendments.named('proposing').withdrawnBy).toBeUndefined();
});
