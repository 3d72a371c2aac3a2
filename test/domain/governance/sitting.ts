import { businessOf } from '../../../domain/governance/agenda';
import { itemStatus } from '../../../domain/governance/meetings';
import { lapsedVotes, tallyOf } from '../../../domain/governance/tally';
import { governanceContext } from '../../../projections/governance';
import { governed } from '../../support/memory/committee';

export const EVERYONE = ['Chair', 'Member A', 'Member B', 'Member C', 'Member D'];
export const EXCLUSION = { action: 'exclude', code: 'CCC', effective: '2019-04-29' };

/** A committee of five, on 3 April, with that day's meeting `april` and its item `april-1`. */
export function sitting(meeting: object = {}) {
  const members = EVERYONE.map((person) => ({
    person,
    office: person === 'Chair' ? 'chair' : 'member',
  }));
  const fam = governed('custom', { members });
  const schedule = (id: string, date: string, more = {}) =>
    fam.send('schedule-meeting', { id, body: 'committee', date, ...more });
  const propose = (actions: object[] = [EXCLUSION], more = {}) =>
    fam.send('propose-item', {
      ...{ meeting: 'april', title: 'A change', clause: 'Judgment', rationale: 'As tabled' },
      ...{ actions, ...more },
    });
  schedule('april', '2019-04-03', meeting);
  propose();
  const context = () => governanceContext(fam.view());
  const state = (id = 'april-1') => {
    const business = businessOf(context(), id);
    const { division, result } = tallyOf(context(), business);
    const lapsed = lapsedVotes(business.item, division).map(
      (each) => `${each.member}: ${each.cause}`,
    );
    return { ...division, result, lapsed, status: itemStatus(context().register, business.item) };
  };
  return {
    ...fam,
    ...{ schedule, propose, context, state },
    attend: (present: unknown = 'all', more = {}) =>
      fam.send('record-attendance', { meeting: 'april', present, ...more }),
    enter(votes: Record<string, string>, item = 'april-1') {
      for (const [member, vote] of Object.entries(votes))
        fam.send('cast-vote', { item, member, vote });
    },
    voteInPerson: (name: string, vote: string) =>
      fam.record(
        { command: 'cast-vote', item: 'april-1', member: name, vote },
        { name, roles: ['member'] },
      ),
    duties: (kind: string) => fam.docket().filter((duty) => duty.kind === kind),
  };
}

export const THREE_TO_TWO = {
  ...{ Chair: 'for', 'Member A': 'for', 'Member B': 'for' },
  ...{ 'Member C': 'against', 'Member D': 'against' },
};
