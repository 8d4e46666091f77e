// DuckDB's globs within one name: `*`, `?` and `[a-z]`.

/** Returns whether a name matches. One such as `[2024]` also matches itself. */
export function matchesGlob(pattern: string, name: string): boolean {
  const items = Array.from(pattern.match(/\[!?.[^\]]*\]|./gsu) ?? [], toItem);
  return name === pattern || matches(items, [...name]);
}

/** A test of one character, or nothing for a star. */
type Item = ((character: string) => boolean) | undefined;

function toItem(text: string): Item {
  if (text === '*') {
    return undefined;
  }
  if (!text.startsWith('[') || text === '[') {
    return (character) => text === '?' || character === text;
  }
  const negated = text.startsWith('[!') && text.length > 3;
  const ranges = [...text.slice(negated ? 2 : 1, -1).matchAll(/(.)(?:-(.))?/gsu)];
  return (character) =>
    ranges.some(([, first, last = first]) => first <= character && character <= last) !== negated;
}

/** Goes back only to the last star, so that no pattern takes exponential time. */
function matches(items: Item[], characters: string[]): boolean {
  let item = 0;
  let place = 0;
  let star: { item: number; place: number } | undefined;
  while (place < characters.length) {
    if (item < items.length && !items[item]) {
      star = { item: ++item, place };
    } else if (items[item]?.(characters[place])) {
      item++;
      place++;
    } else if (star) {
      item = star.item;
      place = ++star.place;
    } else {
      return false;
    }
  }
  return items.slice(item).every((rest) => !rest);
}
