import { Decimal, DECIMAL_PATTERN, type DecimalText } from '../../../../domain/decimal';

export type DecimalMark = 'point' | 'comma';

export interface WrittenNumber {
  readonly value: DecimalText;
  /** It was written with `%`, which `value` does not take into account. */
  readonly percent: boolean;
}

const CLEAN = /^(0|[1-9]\d{0,39})(\.\d{0,39}[1-9])?$/;
const DOLLARS = /^(?:AUD ?\$?|AU?\$|\$) ?| ?(?:AUD|A?\$)$/i;
const SHAPES = {
  point: /^(\d*|[1-9]\d{0,2}(?:,\d{3})+|[1-9]\d{0,2}(?:[ ']\d{3})+)(?:\.(\d*))?(e[+-]?\d{1,3})?$/i,
  comma: /^(\d*|[1-9]\d{0,2}(?:\.\d{3})+|[1-9]\d{0,2}(?:[ ']\d{3})+)(?:,(\d*))?(e[+-]?\d{1,3})?$/i,
};

export function readNumber(text: string, mark: DecimalMark): WrittenNumber | undefined {
  if (mark === 'point' && CLEAN.test(text)) return { value: text, percent: false };
  const spaced = text
    .replace(/\s+/g, ' ')
    .replace(/\u2212/g, '-')
    .replace(/\u2019/g, "'");
  // Accountants put a negative figure in brackets.
  const signed = spaced.replace(/^\((.*)\)$/, '-$1').replace(/^([A-Z]*\$ ?)([+-])/, '$2$1');
  const figure = signed.replace(/^[+-] ?/, '').replace(/ ?%$/, '');
  const [, whole = '', fraction = '', exponent = ''] =
    SHAPES[mark].exec(figure.replace(DOLLARS, '')) ?? [];
  if (whole === '' && fraction === '') return undefined;
  const digits = `${whole.replace(/\D/g, '') || '0'}.${fraction || '0'}${exponent}`;
  const size = new Decimal(digits).toString();
  const value = signed.startsWith('-') && size !== '0' ? `-${size}` : size;
  return DECIMAL_PATTERN.test(value) ? { value, percent: signed.endsWith('%') } : undefined;
}

const POWERS: Readonly<Record<string, number>> = { K: 3, M: 6, B: 9 };

/** `5.32M` as its figure and a power of ten. */
export function withoutMagnitude(text: string): [figure: string, power: number] {
  const [, figure, letter] = /^(.*\d) ?([KMB])$/i.exec(text) ?? [];
  return figure ? [figure, POWERS[letter!.toUpperCase()]!] : [text, 0];
}

/** What a number says of the decimal mark: `1,234` is `either`, and `1234` says nothing. */
export function markShownBy(text: string): DecimalMark | 'either' | undefined {
  if (!/[.,]/.test(text)) return undefined;
  const [figure] = withoutMagnitude(text);
  const [point, comma] = [readNumber(figure, 'point'), readNumber(figure, 'comma')];
  if (point && comma) return 'either';
  return point ? 'point' : comma && 'comma';
}

/** Moves the decimal point, keeping every digit. */
export const shifted = (value: DecimalText, places: number): DecimalText =>
  new Decimal(`${value}e${places}`).toString();
