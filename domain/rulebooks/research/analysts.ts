import {
  ANALYST_STATUSES,
  type AnalystStanding,
  analystStatusReported,
} from '../../family/analysts/coverage';
import { FORMER_ANALYSTS, portfolioIndex, Roster, slugOf } from '../../family/analysts/roster';
import type { FamilyRecord } from '../../family/family-record';
import { DATE } from '../../market/column';
import { badCell, type Entry, type FactKind, oneOf } from '../../market/facts/fact-kind';

const MAX_NAME = 100;

/** A name with each run of spaces made one. */
export const tidyName = (name: string): string => name.normalize().trim().replace(/\s+/g, ' ');

export const analysts: FactKind<FamilyRecord> = {
  name: 'analysts',
  columns: [
    DATE,
    { name: 'analyst', type: 'text', aliases: ['name'] },
    { name: 'status', type: 'word' },
  ],

  reader:
    () =>
    (cells): Entry<AnalystStanding> => {
      const analyst = tidyName(cells.analyst!);
      if (analyst.includes(';') || analyst.length > MAX_NAME || slugOf(analyst) === '') {
        throw badCell(
          `"${analyst}" cannot be an analyst's name.`,
          `A name has a letter or a digit, no semicolon, and at most ${MAX_NAME} characters.`,
        );
      }
      const status = oneOf(cells, 'status', ANALYST_STATUSES);
      return { type: analystStatusReported, date: cells.date!, data: { analyst, status } };
    },

  check(event, record) {
    const { analyst } = event.data as AnalystStanding;
    const roster = Roster.of(record);
    const slug = slugOf(analyst);
    const others = [...roster.analysts.filter((each) => each !== analyst), FORMER_ANALYSTS];
    const twin = others.find((each) => slugOf(each) === slug);
    if (twin) {
      throw badCell(
        `${analyst} and ${twin} would both have an index that ends in -${slug}.`,
        'Spell one person the same way in every row, and tell two apart with an initial.',
      );
    }
    for (const family of record.families().filter(({ plan }) => plan.method === 'long-short')) {
      const id = portfolioIndex(family.id, analyst);
      const owner = record
        .families()
        .find((each) => each !== family && each.indices().some((index) => index.id === id));
      if (owner)
        throw badCell(`${id} is already an index of ${owner.id}.`, 'Add an initial to the name.');
    }
    const first = roster.career(analyst)[0]!;
    if (first.data.status === 'left') {
      throw badCell(
        `${analyst} leaves on ${first.date} without having joined.`,
        'Add an earlier row with lead, senior or junior.',
      );
    }
  },
};
