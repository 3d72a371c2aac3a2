import { fields, listOf, named, orNull, type Schema, text, whole } from './schemas';

const date = (description: string): Schema => ({ ...text(description), format: 'date' });
const moment = (description: string): Schema => ({ ...text(description), format: 'date-time' });
const oneOf = (...words: string[]): Schema => ({ type: 'string', enum: words });

const LEVEL_OF = {
  index: text("The index's id"),
  variant: text('The variant'),
  date: date('The market date'),
  published: text('The figure that was official'),
};

/** The columns of the queries that programs are built on, by the query's name. */
const ROWS: Readonly<Record<string, Record<string, Schema>>> = {
  indices: {
    id: text("The index's id"),
    name: text('Its name'),
    family: text("Its family's id"),
    rulebook: text("Its family's rulebook"),
    weighting: text('How its members are weighted'),
    base: date('Its base date'),
    date: orNull(text('The date of its last official level')),
    level: orNull(text('That level, of its first variant')),
    variants: text('Its variants, with spaces between'),
  },
  levels: {
    date: date('The market date'),
    level: text('As calculated from the facts known. A subscriber gets the official figure'),
    published: orNull(text('The official figure, after any restatement')),
    divisor: orNull(text("The price index's. Not for subscribers")),
    status: oneOf('published', 'restated', 'back-calculated', 'withheld', 'unpublished'),
  },
  constituents: {
    code: text("The member's code on that date"),
    name: text('Its name'),
    shares: text('The shares that the index counts, before the IWF'),
    iwf: text('The investable weight factor'),
    close: text('Its price'),
    weight: text('Its share of the index, as a fraction'),
  },
  securities: {
    security: whole('Its permanent identity'),
    code: text('Its code'),
    name: text('Its name'),
    type: text('The kind of security'),
    domicile: text('Its country'),
    listed: orNull(text('Its first day, if that is in the record')),
    delisted: orNull(text('Its last day')),
  },
  review: {
    index: text("The index's id; for shares and IWFs, the family's"),
    code: text("The security's code"),
    outcome: text('add, delete, keep, reject, shares or iwf'),
    value: orNull(text('The new figure')),
    rule: text('The clause'),
    reason: text('The figures that were tested'),
  },
  differences: {
    ...LEVEL_OF,
    corrected: orNull(text('What the facts now give')),
    route: text('What policy allows'),
    why: text('The reason for that route'),
  },
  restatements: {
    position: whole('The event that restated it'),
    ...LEVEL_OF,
    restated: orNull(text('The new figure, unless the day no longer has one')),
    reason: text('The reasons of the corrections'),
    note: text('What was wrong'),
    corrections: text('Their positions, with spaces between'),
    decision: orNull(text('The decision that allowed it')),
  },
  announcements: {
    id: text("The notice's id"),
    kind: oneOf('announcement', 'restatement'),
    family: text("The family's id"),
    releasedAt: moment('When subscribers can read it'),
    status: text('held or released. Not for subscribers'),
    decision: orNull(text('The decision behind it. Not for subscribers')),
    subject: text('Its subject'),
    content: text('The whole notice'),
  },
  tokens: {
    token: text("The token's public id"),
    name: text('Who holds it'),
    roles: text('Their roles, with spaces between'),
    status: oneOf('active', 'expired', 'revoked'),
    granted: moment('When it was made'),
    expires: moment('When it expires'),
    revoked: orNull(text('When it was revoked')),
  },
  log: {
    position: whole("The event's place in the log"),
    recorded: moment('When it was recorded'),
    actor: text('Who recorded it'),
    date: date('The market date on which it counts'),
    kind: oneOf('fact', 'determination', 'governance', 'publication'),
    type: text('Its type'),
    family: orNull(text('The family that it belongs to')),
    description: text('The event in plain words'),
    correction: orNull(text('For a correction, its reason and note')),
  },
};

/** A page of a query's rows. Every page also names its own columns. */
export const pageOf = (query: string): Schema =>
  ROWS[query]
    ? { allOf: [named('Page'), fields({ rows: listOf(fields(ROWS[query])) })] }
    : named('Page');
