import { type DecimalText, fromScaled } from '../decimal';

/** Prices are held as whole millionths of a dollar, which a double stores exactly. */
export const PRICE_SCALE = 6;

/** Marks a price that is too fine or too large for that. Its text is kept beside the array. */
export const IRREGULAR = -2;

const POWERS_OF_TEN = [1e6, 1e5, 1e4, 1e3, 100, 10, 1];
const SPACE = 32;
const POINT = 46;
const DIGIT_ZERO = 48;

export interface ScaledCloses {
  readonly micros: Float64Array;
  readonly irregular: ReadonlyMap<number, DecimalText>;
}

/** Reads a column of non-negative decimals in one pass, making no string for a regular one. */
export function scaleCloses(column: string, count: number): ScaledCloses {
  const micros = new Float64Array(count);
  const irregular = new Map<number, DecimalText>();
  for (let at = 0, end = 0; at < count; at++, end++) {
    const start = end;
    let digits = 0;
    let point = -1;
    for (; end < column.length; end++) {
      const char = column.charCodeAt(end);
      if (char === SPACE) break;
      if (char === POINT) point = end;
      else digits = digits * 10 + (char - DIGIT_ZERO);
    }
    const places = point < 0 ? 0 : end - point - 1;
    const scaled = places <= PRICE_SCALE ? digits * POWERS_OF_TEN[places]! : Infinity;
    if (scaled <= Number.MAX_SAFE_INTEGER) {
      micros[at] = scaled;
    } else {
      micros[at] = IRREGULAR;
      irregular.set(at, column.slice(start, end));
    }
  }
  return { micros, irregular };
}

export function textAt({ micros, irregular }: ScaledCloses, at: number): DecimalText {
  return irregular.get(at) ?? fromScaled(BigInt(micros[at]!), PRICE_SCALE).toString();
}
