/** `2,500`. */
export const count = (things: number): string => String(things).replace(/\B(?=(\d{3})+$)/g, ',');

/** `1 level`, `2,500 levels`. */
export function plural(things: number, one: string, many: string = `${one}s`): string {
  return `${count(things)} ${things === 1 ? one : many}`;
}
