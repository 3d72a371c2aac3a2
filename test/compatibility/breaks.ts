/** Wording may change at any time. */
const PROSE = new Set(['description', 'summary', 'example', 'examples', 'tags', 'info']);

const nameOf = (item) => (item?.in ? `${item.in} ${item.name}` : JSON.stringify(item));

/** A document's routes with each schema written out in place, so that how it is shared does not count. */
export function writtenOut(document) {
  const { schemas } = document.components;
  const merged = (a, b) => ({
    ...a,
    ...b,
    ...(a.properties && b.properties && { properties: { ...a.properties, ...b.properties } }),
    ...(a.required && b.required && { required: [...a.required, ...b.required] }),
  });
  const expand = (node, within: string[]) => {
    if (typeof node !== 'object' || node === null) return node;
    if (Array.isArray(node)) return node.map((each) => expand(each, within));
    const { $ref, allOf = [], ...own } = node;
    const name = $ref?.split('/').pop();
    if (within.includes(name)) return { recurs: name };
    const fields = Object.entries(own).map(([key, value]) => [key, expand(value, within)]);
    const parts = [
      ...(name ? [expand(schemas[name], [...within, name])] : []),
      ...expand(allOf, within),
    ];
    return [...parts, Object.fromEntries(fields)].reduce(merged);
  };
  return { paths: expand(document.paths, []), security: document.components.securitySchemes };
}

/** What a later OpenAPI document has taken from an earlier one's callers, or newly asks of them. */
export function breaks(earlier, later, path = '', key = ''): string[] {
  if (later === undefined) return [`${path} is gone`];
  if (Array.isArray(earlier)) return listBreaks(earlier, later, path, key);
  if (typeof earlier !== 'object' || earlier === null) {
    const eased =
      (/^max/.test(key) && later > earlier) ||
      (/^min/.test(key) && later < earlier) ||
      (key === 'pattern' && later.startsWith(`${earlier}|`));
    const kept = earlier === later || eased || (key === 'required' && earlier === true);
    return kept ? [] : [`${path} has changed`];
  }
  // A value that has become one of several kinds is kept if one of them is as it was.
  const options = earlier.oneOf || earlier.anyOf ? undefined : (later.oneOf ?? later.anyOf);
  if (options?.some((option) => breaks(earlier, option, path, key).length === 0)) return [];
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
