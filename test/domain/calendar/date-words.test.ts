import { withDaysInWords } from '../../../domain/calendar/date-words';

test.each([
  ['From 2019-07-01 to 2019-07-02.', 'From 1 July 2019 to 2 July 2019.'],
  ['2019-07-01: a split', '1 July 2019: a split'],
  ...[
    'Run `index-ledger publish --through 2019-07-01`.',
    'Give --through 2019-07-01 to accept them',
    'prices/2019-07-01, 2019-07-01.csv, asx-2019-07-01 and 2019-07-01-1',
    '2019-02-30 is no date',
  ].map((sentence) => [sentence, sentence]),
])('%s', (sentence, read) => expect(withDaysInWords(sentence)).toBe(read));
