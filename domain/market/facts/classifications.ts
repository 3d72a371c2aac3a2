import { eventType } from '../../event';
import { gicsCode } from '../schemes/gics';
import { icbCode } from '../schemes/icb';
import { CODE, DATE } from '../column';
import type { Named } from '../security';
import { type Entry, type FactKind, oneOf, securityOf } from './fact-kind';

export const STORM_SECTORS = ['industrials', 'resources', 'technology'] as const;

/** Each scheme turns what a file says into its own code, or refuses it. */
const SCHEMES = {
  gics: gicsCode,
  icb: icbCode,
  storm: (value: string): string => oneOf({ sector: value.toLowerCase() }, 'sector', STORM_SECTORS),
};
export type Scheme = keyof typeof SCHEMES;

export interface Classification extends Named {
  readonly scheme: Scheme;
  readonly value: string;
}

export const classificationReported = eventType('classification-reported').of<Classification>({
  kind: 'fact',
  meaning: 'The class of a security in one industry scheme.',
  key: ({ security, scheme }) => `${security} ${scheme}`,
  describe: ({ code, scheme, value }) => `${code} is classified as ${scheme} ${value}`,
});

export const classifications: FactKind = {
  name: 'classifications',
  selective: { type: classificationReported, isForOneFamily: true },
  columns: [
    DATE,
    CODE,
    { name: 'scheme', type: 'word' },
    {
      name: 'value',
      type: 'label',
      aliases: ['classification', 'gics industry group', 'gics sector', 'sector'],
      unstated: {
        pattern: /^(not applic(able)?|class(ification)? pend(ing)?|unclassified|not classified)$/i,
        reason: 'unclassified',
      },
    },
  ],
  reader:
    (record) =>
    (cells): Entry<Classification> => {
      const scheme = oneOf(cells, 'scheme', Object.keys(SCHEMES) as Scheme[]);
      const data = { ...securityOf(record, cells), scheme, value: SCHEMES[scheme](cells.value!) };
      return { type: classificationReported, date: cells.date!, data };
    },
};
