import { type DecimalText, fromScaled } from '../decimal';

/** Prices are held as whole millionths of a dollar, which a double stores exactly. */
export const PRICE_SCALE = 6;

/** Marks a price that is too fine or too large for that. Its text is kept beside the array. */
export const IRREGULAR = -2;

const POWERS_OF_TEN = [1e6, 1e5, 1e4, 1e3, 100, 10, 1];
const SPACE = 32;
const POINT = 46;
const DIGIT_ZERO = 48;
/** So many digits fit 32 bits, and in millionths still fit a double. */
const WHOLE_DIGITS = 9;

/** Room for one column. Bytes are read several times faster than a string's characters. */
let ascii = new Uint8Array(0);
const ENCODER = new TextEncoder();

export interface ScaledCloses {
  readonly micros: Float64Array;
  readonly irregular: ReadonlyMap<number, DecimalText>;
}

export interface ScaledDay extends ScaledCloses {
  readonly codes: string;
}

/** An event of closes that its store may already have scaled. */
export interface MayBeScaled {
  scaled?(): ScaledDay | undefined;
}

/** Reads a column of non-negative decimals in one pass, making no string for a regular one. */
export function scaleCloses(column: string, count: number): ScaledCloses {
  const micros = new Float64Array(count);
  const irregular = new Map<number, DecimalText>();
  if (ascii.length <= column.length) ascii = new Uint8Array(2 * column.length + 1);
  const bytes = ascii;
  bytes[ENCODER.encodeInto(column, bytes).written] = SPACE;
  for (let at = 0, end = 0; at < count; at++, end++) {
    const start = end;
    let whole = 0;
    let fraction = 0;
    let byte = bytes[end]!;
    for (; byte > POINT; byte = bytes[++end]!) whole = (whole * 10 + byte - DIGIT_ZERO) | 0;
    const point = end;
    if (byte === POINT)
      for (byte = bytes[++end]!; byte > POINT; byte = bytes[++end]!)
        fraction = (fraction * 10 + byte - DIGIT_ZERO) | 0;
    const places = end > point ? end - point - 1 : 0;
    if (places <= PRICE_SCALE && point - start <= WHOLE_DIGITS) {
      micros[at] = whole * POWERS_OF_TEN[0]! + fraction * POWERS_OF_TEN[places]!;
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
