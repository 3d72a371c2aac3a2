/** Wording may change at any time. */
const PROSE = new Set(['description', 'summary', 'example', 'examples', 'tags', 'info']);

const nameOf = (item) => (item?.in ? `${item.in} ${item.name}` : JSON.stringify(item));

/** What a later OpenAPI document has taken from an earlier one's callers, or newly asks of them. */
export function breaks(earlier, later, path = '', key = ''): string[] {
  if (later === undefined) return [`${path} is gone`];
  if (Array.isArray(earlier)) return listBreaks(earlier, later, path, key);
  if (typeof earlier !== 'object' || earlier === null) {
    const eased = (/^max/.test(key) && later > earlier) || (/^min/.test(key) && later < earlier);
    const kept = earlier === later || eased || (key === 'required' && earlier === true);
    return kept ? [] : [`${path} has changed`];
  }
  const asked =
    path.includes('requestBody') && key !== 'properties' && Array.isArray(later.required);
  const newlyRequired = asked
    ? later.required.filter((name) => !earlier.required?.includes(name))
    : [];
  return [
    ...newlyRequired.map((name) => `${path} now requires ${name}`),
    ...Object.entries(earlier)
      .filter(([name]) => key === 'properties' || !PROSE.has(name))
      .filter(
        ([name]) => key === 'properties' || name !== 'required' || !path.includes('requestBody'),
      )
      .flatMap(([name, value]) => breaks(value, later[name], `${path} ${name}`.trim(), name)),
  ];
}

function listBreaks(earlier, later, path: string, key: string): string[] {
  if (/^(one|any|all)Of$/.test(key)) {
    return earlier
      .filter((option) => later.every((each) => breaks(option, each, path).length > 0))
      .map(() => `${path} has lost an option`);
  }
  const find = (list, item) => list.find((each) => nameOf(each) === nameOf(item));
  return [
    ...earlier.flatMap((item) => breaks(item, find(later, item), `${path} ${nameOf(item)}`)),
    ...later
      .filter((item) => item?.in && item.required && !find(earlier, item))
      .map((item) => `${path} now requires ${nameOf(item)}`),
  ];
}
