import { governed } from '../../support/memory/committee';

it.each([
  ['sp-asx', 'reported', '0.7'],
  ['storm', 'reported', '0.7'],
  ['sp-asx', 62, '0.38'],
  ['storm', 62, '0.38'],
  ['ftse-asfa', 62, '0.4'],
  ['sp-asx', 30, '0.7'],
  ['storm', 30, '0.7'],
  ['ftse-asfa', 30, '0.75'],
] as const)(
  'under %s, a company whose entry was overturned comes back with its present float (percent held: %s)',
  (rulebook, held, iwf) => {
    const g = governed(rulebook);
    g.addPanel();
    g.import({ holders: 'date,code,holder,type,percent\n2019-04-02,DDD,The State,government,62' });
    g.publish('2019-04-02');
    const entry = (effective: string) => ({
      action: 'include',
      code: 'DDD',
      indices: g.indices,
      effective,
    });
    g.decide(entry('2019-04-10'), { id: 'entry' });
    g.at('2019-04-12');
    g.publish('2019-04-11');
    g.send('lodge-complaint', { id: 'letter', decision: 'entry', by: 'A fund', statement: 'No' });
    g.decide({ action: 'uphold-appeal', appeal: 'letter' }, { body: 'panel' });
    for (const { subject, what } of g.docket())
      if (/In hindsight/.test(what))
        g.decide({ action: 'adopt-proposal', proposal: subject, effective: '2019-04-15' });
    g.at('2019-04-18');
    g.import(
      held === 'reported'
        ? { iwf: 'date,code,iwf\n2019-04-16,DDD,0.7' }
        : {
            holders: `date,code,holder,type,percent\n2019-04-16,DDD,The State,government,${held}`,
          },
    );
    g.publish('2019-04-17');
    g.decide(entry('2019-04-29'));
    expect(g.constituentsOf(g.index, '2019-04-29').find(({ code }) => code === 'DDD').iwf).toBe(
      iwf,
    );
  },
);
