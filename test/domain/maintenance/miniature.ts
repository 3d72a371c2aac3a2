import { type Setting, SIZES, stillMarket, upTo } from '../rulebooks/sp-asx/market';

const places = SIZES.map((size, at) => [size, 2 * (at + 1)] as const);

/** S&P/ASX over fourteen companies. Its indices hold the largest 2, 4, 6, 8 and 10, with no buffers. */
export const miniature = (setting: Setting = {}) =>
  stillMarket({
    count: 14,
    members: Object.fromEntries(places.map(([size, count]) => [size, upTo(count)])),
    definition: {
      variants: ['price'],
      parameters: Object.fromEntries(
        places.flatMap(([size, count]) => [
          [`size-${size}`, `${count}`],
          [`entry-rank-${size}`, `${count}`],
          [`exit-rank-${size}`, `${count + 1}`],
        ]),
      ),
    },
    ...setting,
  });
