import { codes, ftse } from '../rulebooks/ftse-asfa/market';

const WRONG = { reason: 'misapplied', note: 'A typing error' } as const;

describe('a published spin-off that only had the wrong date', () => {
  const spinOff = (date: string) => ({
    actions: [{ date, code: 'C002', action: 'spin-off', new: 1, old: 1, amount: 1, other: 'KID' }],
  });
  function redated(wrong: string, right: string) {
    const series = ftse({ companies: { KID: { listed: '2019-08-06', close: 1 } } });
    const [{ position }] = series.import(spinOff(wrong)).emitted;
    series.publish('2019-08-12');
    series.record({ command: 'withdraw', position, ...WRONG });
    const [again] = series.import(spinOff(right), WRONG).emitted;
    return { ...series, again };
  }
  function membersOnAdopting(series: ReturnType<typeof redated>) {
    const [{ subject: proposal }, ...others] = series.docket({ kind: 'hindsight' });
    expect(others).toEqual([]);
    series.decideOn('2019-08-13', { action: 'adopt-proposal', proposal, effective: '2019-08-15' });
    series.recalculate();
    series.publish();
    return series.members('50', '2019-08-30');
  }

  it.each([
    ['2019-08-06', '2019-08-08'],
    ['2019-08-06', '2019-08-14'],
    ['2019-08-08', '2019-08-06'],
  ])('is flagged with nothing to undo: %s for %s', (wrong, right) => {
    const series = redated(wrong, right);
    expect(series.docket({ kind: 'hindsight' })[0].what).toContain('only had the wrong day');
    expect(membersOnAdopting(series)).toEqual([...codes(1, 3), 'KID']);
  });

  it('can be undone after all if the new date is withdrawn too', () => {
    const series = redated('2019-08-06', '2019-08-14');
    series.record({ command: 'withdraw', position: series.again.position, ...WRONG });
    expect(membersOnAdopting(series)).toEqual(codes(1, 3));
  });
});
