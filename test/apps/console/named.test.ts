import { forgetNames, learnNames } from '../../../apps/console/context/known-names';
import { named } from '../../../apps/console/parts/named';

beforeEach(() => {
  learnNames('meeting', {
    details: { id: 'july-meeting', kind: 'scheduled', date: '2019-07-08' },
    rows: [
      { id: 'july-meeting-1', title: 'Remove $& CCC' },
      { id: 'vote', title: 'One word' },
    ],
  });
});

test.each([
  ['Not yet decided: july-meeting-1.', 'Not yet decided: “Remove $& CCC”.'],
  ['Meeting july-meeting is closed.', 'The meeting of 8 Jul 2019 is closed.'],
  ['Send correct-attendance first.', 'Use “Correct the attendance” first.'],
  ['Record the vote on july-meeting-10.', 'Record the vote on july-meeting-10.'],
])('a refusal names what the page shows: %s', (refusal, shown) => {
  expect(named(refusal)).toBe(shown);
});

test('no title outlasts a sign-out', () => {
  forgetNames();
  expect(named('july-meeting-1')).toBe('july-meeting-1');
});
