import { exchangeMoment } from '../../../domain/calendar/exchange-time';
import { SUBSCRIBER } from '../../support/memory/readers';
import {
  EXCLUDE,
  governed,
  type Governed,
  REASONS,
  type Rulebook,
} from '../../support/memory/committee';

const notices = (g: Governed) => g.notices(SUBSCRIBER);
const announce = (g: Governed, more = {}) =>
  g.send('announce-decision', { decision: 'removal', ...more });

describe('notice', () => {
  // The change counts from Tuesday 23 April, after Good Friday and Easter Monday.
  test.each<[Rulebook, string, string]>([
    ['custom', '2019-04-17', '2019-04-18'],
    ['sp-asx', '2019-04-12', '2019-04-13'],
    ['ftse-asfa', '2019-04-18', '2019-04-19'],
    ['storm', '2019-04-18', '2019-04-19'],
  ])('under %s is full on %s and short on %s, which needs a reason', (rulebook, lastDay, late) => {
    const g = governed(rulebook);
    g.decide({ ...EXCLUDE, effective: '2019-04-23' }, { id: 'removal' });
    expect(g.docket({ kind: 'notice' })).toMatchObject([{ subject: 'removal', due: lastDay }]);
    const { id } = announce(g, { at: exchangeMoment(lastDay, '23:59') });
    g.send('cancel-announcement', { announcement: id, reason: 'Not confirmed' });

    g.at(late, '00:00');
    expect(g.refused(() => announce(g))).toMatchObject({
      code: 'short-notice',
      clause: expect.any(String),
    });
    announce(g, { shortNotice: 'The court sat late' });
    expect(g.notices()).toMatchObject([{ shortNotice: 'The court sat late' }]);
    expect(g.docket({ kind: 'notice' })).toEqual([]);
  });

  test("under S&P follows an amendment of the rulebook's parameter", () => {
    const g = governed('sp-asx');
    const parameters = { 'change-notice-days': '2' };
    g.decide({ action: 'amend-rules', effective: '2019-04-08', parameters }, { announce: true });
    g.decide(EXCLUDE);
    expect(g.docket({ kind: 'notice' })).toMatchObject([{ due: '2019-04-11' }]);
  });

  test("of S&P's review is ten trading days before the third Friday", () => {
    const g = governed('sp-asx');
    g.at('2019-06-06');
    g.decide({ action: 'approve-review', period: '2019-06' }, { id: 'removal' });
    expect(
      g.refused(() => announce(g, { at: exchangeMoment('2019-06-07', '00:00') })),
    ).toMatchObject({
      code: 'short-notice',
    });
    announce(g);
    expect(notices(g)[0].content).toContain(
      'DDD Ltd (DDD) joins S&P/ASX 20 before the open on 24 June 2019',
    );
  });

  test("of FTSE's review comes after the close on the day after the meeting", () => {
    const g = governed('ftse-asfa');
    g.at('2019-06-12');
    g.decide({ action: 'approve-review', period: '2019-06' }, { id: 'removal' });
    expect(
      g.refused(() => announce(g, { at: exchangeMoment('2019-06-13', '16:14') })),
    ).toMatchObject({
      code: 'under-embargo',
    });
    announce(g);
    g.at('2019-06-13', '16:14');
    expect(notices(g)).toEqual([]);
    g.at('2019-06-13', '16:15');
    expect(notices(g)).toHaveLength(1);
  });

  test.each<[Rulebook, number]>([
    ['ftse-asfa', 1],
    ['sp-asx', 0],
  ])('of a matter left unchanged is a duty under %s %i times', (rulebook, duties) => {
    const g = governed(rulebook);
    g.decide({ action: 'change-nothing', code: 'CCC' });
    expect(g.docket({ kind: 'notice' })).toHaveLength(duties);
  });
});

describe('an announcement', () => {
  test('gives the change and none of the deliberation, once', () => {
    const g = governed();
    g.decide(EXCLUDE, { id: 'removal', against: ['Member B'] });
    expect(notices(g)).toEqual([]);
    const { id } = announce(g);
    const [notice] = notices(g);
    expect(notice.content).toBe('CCC Ltd (CCC) leaves fam before the open on 15 April 2019.');
    for (const secret of [REASONS.rationale, 'Member B', 'removal', 'position'])
      expect(JSON.stringify(notice)).not.toContain(secret);
    expect(g.refused(() => announce(g))).toMatchObject({ code: 'already-announced' });
    expect(
      g.refused(() => g.send('cancel-announcement', { announcement: id, reason: 'Oops' })),
    ).toMatchObject({ code: 'already-released' });
  });

  test('cannot come before its decision, or tell of a motion that was lost', () => {
    const g = governed();
    g.decide(EXCLUDE, { id: 'lost', against: ['Member A', 'Member B'] });
    expect(g.refused(() => announce(g, { decision: 'lost' }))).toMatchObject({
      code: 'nothing-to-announce',
    });
    g.decide(EXCLUDE, { id: 'removal' });
    expect(
      g.refused(() => announce(g, { at: exchangeMoment('2019-04-02', '23:59') })),
    ).toMatchObject({
      code: 'bad-dates',
    });
  });

  test('of a change that is called off is owed only if the change had been announced', () => {
    for (const announced of [true, undefined]) {
      const g = governed();
      g.decide(EXCLUDE, { announce: announced });
      g.decide({ action: 'postpone-change', code: 'CCC', date: '2019-04-15' }, { id: 'off' });
      expect(g.docket({ kind: 'notice' }).map(({ subject }) => subject)).toEqual(
        announced ? ['off'] : [],
      );
    }
  });

  test('that is missing does not stop publication, which warns of it', () => {
    const g = governed();
    g.decide(EXCLUDE, { id: 'removal' });
    expect(g.publish('2019-04-12').named.join()).not.toContain('announced');
    g.at('2019-04-15', '17:00');
    expect(g.publish('2019-04-15').named).toContainEqual(
      expect.stringContaining('removal, on CCC, counts from 2019-04-15, and is not yet announced.'),
    );
    expect(g.docket({ overdue: true })).toMatchObject([{ kind: 'notice' }]);
  });
});

test('a routine change is announced as a decision is, with the same notice', () => {
  const g = governed('sp-asx');
  g.import({ actions: 'date,code,action\n2019-04-12,CCC,delist' });
  g.at('2019-04-15', '17:00');
  g.publish('2019-04-15');
  expect(g.docket({ kind: 'notice' })).toMatchObject([{ subject: 'fam', due: '2019-04-08' }]);
  const send = (more = {}) => g.send('announce-changes', { family: 'fam', ...more });
  expect(g.refused(send)).toMatchObject({ code: 'short-notice' });
  send({ shortNotice: 'The exchange gave no warning' });
  expect(notices(g)[0].content).toContain(
    'DDD Ltd (DDD) joins S&P/ASX 20 before the open on 15 April 2019',
  );
  expect(g.refused(send)).toMatchObject({ code: 'nothing-to-announce' });
});

test('the docket moves a duty from upcoming to due to overdue, until it is done', () => {
  const g = governed();
  const meetings = (day: string) => {
    g.at(day);
    return g.docket({ kind: 'meeting' }).map(({ due, status }) => `${due} ${status}`);
  };
  expect(meetings('2019-06-30')).toEqual(['2019-07-01 upcoming']);
  expect(meetings('2019-07-01')).toEqual(['2019-07-01 due']);
  expect(meetings('2019-07-02')).toEqual(['2019-07-01 overdue']);
  g.send('hold-meeting', { id: 'july', body: 'committee', present: ['Chair', 'Member A'] });
  expect(meetings('2019-07-02')).toEqual(['2019-10-02 upcoming']);
});

test('a notice shows no trace of a cancelled one that was set for the same second', () => {
  const seenBySubscribers = (withCancelled: boolean) => {
    const g = governed();
    const at = exchangeMoment('2019-04-05', '17:00');
    g.decide({ ...EXCLUDE, code: 'BBB' }, { id: 'other' });
    g.decide(EXCLUDE, { id: 'removal' });
    const other = withCancelled && announce(g, { decision: 'other', at });
    announce(g, { at });
    if (other) g.send('cancel-announcement', { announcement: other.id, reason: 'Lapsed' });
    g.at('2019-04-06');
    return notices(g);
  };
  const alone = seenBySubscribers(false);
  expect(alone).toHaveLength(1);
  expect(seenBySubscribers(true)).toEqual(alone);
});
