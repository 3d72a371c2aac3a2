import { governed } from '../../support/memory/committee';

const DAY = '2019-04-15';
const MISTYPED = { reason: 'other', note: 'Mistyped' } as const;
const split = (fresh: number, date = DAY) => ({
  actions: `date,code,action,new,old\n${date},AAA,split,${fresh},1`,
});

// At $7 a share before any split, AAA is worth 7 billion beside the 18 of the other members.
const LEVEL = '833.33';

describe.each(['custom', 'sp-asx', 'ftse-asfa', 'storm'] as const)('under %s', (rulebook) => {
  describe.each(['set-price', 'remove-at-price'])('the price of %s', (action) => {
    const priced = { action, code: 'AAA', price: '7', date: DAY };

    it('is adjusted for a split that is known at the meeting', () => {
      const g = governed(rulebook);
      g.import(split(2));
      expect(g.decide(priced).summary).toContain('is priced at $3.50');
      expect(g.level(DAY).level).toBe(LEVEL);
    });

    it('follows a later split, its correction and its withdrawal, and subscribers are told', () => {
      const g = governed(rulebook);
      g.publish('2019-04-02');
      g.decide(priced, { announce: true });
      const owed = () => g.docket({ kind: 'notice' }).map(({ what }) => what);
      expect(g.import(split(2)).summary).toContain('is priced at $3.50');
      expect(owed().join()).toContain('is priced at $3.50');
      expect(g.level(DAY).level).toBe(LEVEL);

      const { summary, emitted } = g.import(split(3), MISTYPED);
      expect(summary).toContain('is priced at $2.3333333333');
      expect(g.level(DAY).level).toBe(LEVEL);

      const { position } = emitted.find(({ type }) => type === 'corporate-action-reported');
      expect(g.send('withdraw', { position, ...MISTYPED }).summary).toContain('is priced at $7 ');
      expect(owed().join()).not.toContain('is priced');
      expect(g.level(DAY).level).toBe(LEVEL);
    });

    it('is not adjusted for a split on the day of the meeting, or after its own day', () => {
      const g = governed(rulebook);
      g.import(split(2, '2019-04-03'));
      g.import(split(2, '2019-04-16'));
      expect(g.decide(priced).summary).toContain('is priced at $7 ');
    });
  });
});

it('adjusts the price of a removal that is postponed past a split', () => {
  const g = governed();
  g.decide({ action: 'remove-at-price', code: 'AAA', price: '7', date: '2019-04-03' });
  g.import(split(2));
  g.decide({ action: 'postpone-change', code: 'AAA', date: '2019-04-04', until: '2019-04-16' });
  expect(g.level(DAY).level).toBe(LEVEL);
});
