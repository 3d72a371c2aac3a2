/** `1,250,000.75`. */
export const withCommas = (number: string): string =>
  number.replace(/^-?\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ','));

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

/** `2,500`. */
export const count = (things: number): string => withCommas(String(things));

/** `A, B and C`. */
export const inAList = (things: readonly string[]): string =>
  things.length > 1 ? `${things.slice(0, -1).join(', ')} and ${things.at(-1)}` : (things[0] ?? '');

/** `1 level`, `2,500 levels`. */
export function plural(things: number, one: string, many: string = `${one}s`): string {
  return `${count(things)} ${things === 1 ? one : many}`;
}
