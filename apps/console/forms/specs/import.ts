import { words } from '../../parts/format';
import { type Field, field, optional, type Values } from '../form';
import { CORRECTION } from './motions';
import { choice, takenBy } from './pickers';

/** The kind that lets each file's name say what it holds. */
export const BY_NAME = 'by-name';

const pairs = (name: string, label: string, noun: string, second: string): Field =>
  optional(
    field(name, label, 'list', {
      noun,
      fields: () => [
        field('ours', "The ledger's column", 'lookup'),
        field('theirs', second, 'lookup'),
      ],
      encode: (rows: Values[]) => rows.map(({ ours = '', theirs = '' }) => `${ours}=${theirs}`),
    }),
  );

const READING: readonly Field[] = [
  optional(choice('date-order', 'Dates such as 01/02/2019', takenBy('import', 'date-order'))),
  optional(choice('decimal-mark', 'Decimal mark', takenBy('import', 'decimal-mark'))),
  optional(field('date', 'One date for every row', 'date')),
  optional(field('index', 'One index for every row', 'lookup')),
  optional(field('sheet', 'Sheet of the workbook', 'lookup')),
  optional(field('encoding', 'Text encoding', 'lookup')),
  optional(choice('skip-bad-rows', 'Bad rows', [['true', 'Leave them out, and list them']])),
  optional(choice('replace', 'Members', [['true', 'A full list: remove those that it lacks']])),
  optional(choice('keep', 'The files', [['true', 'Keep them, for audit packs']])),
  pairs('column', 'Headings', 'heading', "The file's heading"),
  pairs('set', 'Missing columns', 'value for every row', 'Its value'),
];

export const importFields = (kinds: readonly string[]): Field[] => [
  choice('kind', 'What the files hold', [
    ...kinds.toSorted().map((kind) => [kind, words(kind)] as const),
    [BY_NAME, 'Several kinds, each named like prices.csv'],
  ]),
  optional(
    field('correction', 'This corrects the record', 'group', {
      hint: 'Needed to replace a recorded fact, or to add one to a published day.',
      fields: () => CORRECTION,
    }),
  ),
  optional(field('reading', 'Say how to read the files', 'group', { fields: () => READING })),
];
