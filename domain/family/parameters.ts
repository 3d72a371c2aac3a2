import { Decimal, DECIMAL_PATTERN } from '../decimal';
import { invariant, Refusal } from '../refusal';
import type { SharedParameter } from './shared-parameters';

/** A number or a choice in a methodology, which a committee can amend from a date. */
export interface Parameter {
  readonly default: string;
  /** `fraction` is 0 to 1, `count` a whole number from 0, `amount` any from 0, `time` as `16:15`. */
  readonly takes: 'fraction' | 'count' | 'amount' | 'time' | readonly string[];
  readonly clause: string;
  readonly meaning: string;
  /** An amendment of it brings no company in, and puts none out, before a review. */
  readonly waitsForReview?: true;
}

export type ParameterTable<Name extends string = string> = Readonly<Record<Name, Parameter>>;

const MAX_COUNT = 100_000;

/** The values in force on one date. `Own` names those that only one rulebook reads. */
export class Parameters<Own extends string = never> {
  private readonly decimals = new Map<string, Decimal>();

  constructor(readonly values: Readonly<Record<string, string>>) {}

  text(name: Own | SharedParameter): string {
    const value = this.values[name];
    invariant(value !== undefined, `the parameter ${name} exists`);
    return value;
  }

  decimal(name: Own | SharedParameter): Decimal {
    if (!this.decimals.has(name)) this.decimals.set(name, new Decimal(this.text(name)));
    return this.decimals.get(name)!;
  }

  count(name: Own | SharedParameter): number {
    return Number(this.text(name));
  }
}

/** Returns the value in its one spelling, or refuses it. */
export function checkParameter(table: ParameterTable, name: string, value: string): string {
  const refusal = (message: string, remedy: string): Refusal =>
    new Refusal('bad-parameter', message, { remedy, field: 'parameters' });
  if (!Object.hasOwn(table, name)) {
    throw refusal(
      `This rulebook has no parameter ${name}.`,
      `It has: ${Object.keys(table).join(', ')}.`,
    );
  }
  const { takes } = table[name]!;
  const cannot = `${name} cannot be ${value}.`;
  if (typeof takes !== 'string') {
    if (!takes.includes(value)) throw refusal(cannot, `Use one of: ${takes.join(', ')}.`);
    return value;
  }
  if (takes === 'time') {
    if (/^(([01]\d|2[0-3]):[0-5]\d|24:00)$/.test(value)) return value;
    throw refusal(cannot, 'Give a time of day, such as 16:15.');
  }
  const number = DECIMAL_PATTERN.test(value) ? new Decimal(value) : undefined;
  const [fits, wanted] = {
    fraction: [number?.lte(1), 'a fraction from 0 to 1'],
    count: [number?.isInteger() && number.lte(MAX_COUNT), `a whole number from 0 to ${MAX_COUNT}`],
    amount: [true, 'a number of at least 0'],
  }[takes];
  if (!number || number.isNegative() || !fits) throw refusal(cannot, `Give ${wanted}.`);
  if (name === 'company-tax-rate' && number.eq(1))
    throw refusal(cannot, 'Give a fraction below 1.');
  return number.toString();
}
