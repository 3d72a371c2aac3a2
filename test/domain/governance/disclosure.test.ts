import { exchangeMoment } from '../../../domain/calendar/exchange-time';
import { allNotices, visibleAt } from '../../../projections/announcements';
import { recordedEntries } from '../../../projections/answers/audit-entries';
import { EXCLUDE, governed, type Governed } from '../../support/memory/committee';
import { M, stormMarket } from '../rulebooks/storm/market';

const HELD = { announce: { at: exchangeMoment('2019-04-10', '17:00') } };
const contents = (fam: Pick<Governed, 'book'>) =>
  allNotices(fam.book).map(({ notice }) => notice.content);
const reported = (fam: Governed, category: string) =>
  recordedEntries(fam.book, fam.now()).filter((entry) => entry.category === category);

describe('a backdated notice', () => {
  function backdated(actions: object) {
    const fam = governed();
    fam.at('2019-04-12');
    fam.send('pass-resolution', {
      ...{ id: 'matter', body: 'committee', date: '2019-04-03', for: 'all', actions: [actions] },
      ...{ title: 'A matter', clause: 'Discretion', rationale: 'A reason' },
      announce: { at: exchangeMoment('2019-04-03', '17:00') },
    });
    return fam;
  }

  it('is a late entry on the day of its recording, when subscribers could first see it', () => {
    const fam = backdated({ ...EXCLUDE, effective: '2019-04-30' });
    expect(allNotices(fam.book).map(visibleAt)).toEqual([exchangeMoment('2019-04-12', '12:00')]);
    expect(reported(fam, 'late-entry').filter(({ date }) => date === '2019-04-12')).toMatchObject([
      { subject: 'matter', what: expect.stringMatching(/^Dated 3 April 2019: Decision matter/) },
      { what: expect.stringMatching(/^Dated 3 April 2019: Announced/) },
    ]);
    expect(reported(fam, 'short-notice')).toEqual([]);
  });

  it.each([
    // Two trading days before Monday 15 April.
    [EXCLUDE, 'full notice needed it by 11 April 2019'],
    [{ action: 'propose-amendment', text: 'A change' }, 'comments runs from 3 April 2019'],
  ])('is short if that was too late (%#)', (action, words) => {
    expect(reported(backdated(action), 'short-notice')).toMatchObject([
      { date: '2019-04-12', decision: 'matter', what: expect.stringContaining(words) },
    ]);
  });
});

describe('a notice that rests on a confidential change', () => {
  it('is refused if nothing else is left of it, until that change is released', () => {
    const fam = governed();
    fam.decide(EXCLUDE, HELD);
    fam.decide({ action: 'include', code: 'CCC', effective: '2019-04-30' }, { id: 'return' });
    const announce = (more = {}) => fam.send('announce-decision', { decision: 'return', ...more });
    expect(fam.refused(announce).code).toBe('under-embargo');
    announce(HELD.announce);
    expect(contents(fam)).toHaveLength(2);
  });

  it("leaves that company out of a review's, and puts it on the docket", async () => {
    const stocks = { NEW: { shares: 50 * M }, OUT: { shares: 50 * M, member: 'industrials' } };
    const storm = await stormMarket(stocks, { through: '2019-10-10' });
    await storm.publish('2019-09-10');
    await storm.decide('2019-09-10', { action: 'exclude', code: 'OUT', effective: '2019-09-20' });
    await storm.decide('2019-09-10', { action: 'approve-review', period: '2019-09' });
    const [exclusion, review] = storm.book.events
      .filter(({ type }) => type === 'decision-made')
      .slice(-2);
    const announce = ({ data }: any) =>
      storm.record({ command: 'announce-decision', decision: data.id, shortNotice: 'A test' });

    expect(announce(review).summary).toContain('would give away a confidential one');
    expect(contents(storm)[0]).toContain('(NEW) joins');
    expect(contents(storm)[0]).not.toContain('OUT');
    expect(storm.docket().some(({ what }) => /^Announce.*OUT/.test(what))).toBe(true);

    announce(exclusion);
    storm.record({ command: 'announce-changes', family: review!.family, shortNotice: 'A test' });
    expect(contents(storm).at(-1)).toContain('(OUT) joins');
  });
});

describe('a held notice', () => {
  it.each([
    ['postponed for good', { action: 'postpone-change', code: 'CCC', date: '2019-04-15' }],
    ['reversed for the same day', { action: 'include', code: 'CCC', effective: '2019-04-15' }],
  ])('is never released once its change is %s', (_, action) => {
    const fam = governed();
    fam.decide(EXCLUDE, HELD);
    expect(fam.decide(action).warnings).toEqual([
      expect.stringContaining('was cancelled before its release'),
    ]);
    fam.at('2019-04-11');
    expect(contents(fam)).toEqual([]);
  });

  it('falls with the amendment that it proposes, and stands through other business', () => {
    const fam = governed();
    fam.decide({ action: 'propose-amendment', amendment: 'change', text: 'A change' }, HELD);
    fam.decide(EXCLUDE);
    expect(contents(fam)).toHaveLength(1);
    fam.decide({ action: 'withdraw-amendment', amendment: 'change' });
    expect(contents(fam)).toEqual([]);
  });
});

test('the report gives a constitution and a definition before and after', () => {
  const fam = governed();
  fam.decide({ action: 'amend-body', rules: { quorum: 3 } }, { id: 'quorum' });
  fam.send('appoint-member', { body: 'committee', person: 'Member C', from: '2019-05-01' });
  const base = { date: '2019-04-01', value: '2000' };
  fam.send('define', {
    definitions: [{ id: 'fam', rulebook: 'custom', base, variants: ['price'] }],
    correction: { reason: 'other', note: 'A wrong base' },
  });
  expect(reported(fam, 'constitution').at(-1)).toMatchObject({
    what: 'The charter was amended: quorum was not set, and is 3',
    decision: 'quorum',
  });
  expect(reported(fam, 'seat').at(-1)).toMatchObject({ date: '2019-04-03', subject: 'committee' });
  expect(reported(fam, 'redefinition')).toMatchObject([
    { what: 'fam was redefined: base.value was 1000, and is 2000', why: 'other: A wrong base' },
  ]);
});
