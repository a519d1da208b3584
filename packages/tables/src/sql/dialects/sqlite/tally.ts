const [QUOTE, COMMA, BACKSLASH] = [0x22, 0x2c, 0x5c];

interface Entry {
  readonly element: string;
  count: number;
  /** Another with the same hash. */
  readonly next: Entry | undefined;
}

/**
 * Turns a JSON array of texts and numbers into one of `[element, count]`. SQLite's GROUP BY would sort all the rows, which
 * takes several times as long. The elements are never parsed, so that no integer is rounded and no string is made for each.
 */
export function tally(json: string): string {
  const byHash = new Map<number, Entry>();
  const entries: Entry[] = [];
  for (let start = 1, end = 1; start < json.length - 1; start = ++end) {
    let hash = 0;
    for (let isInText = false; end < json.length - 1; end++) {
      const code = json.charCodeAt(end);
      if (code === QUOTE) isInText = !isInText;
      else if (code === BACKSLASH) end++;
      else if (code === COMMA && !isInText) break;
      hash = (Math.imul(hash, 31) + code) & 0x3fffffff;
    }
    const first = byHash.get(hash);
    let entry = first;
    while (entry && !isAt(json, start, end, entry.element)) entry = entry.next;
    if (!entry) {
      entry = { element: json.slice(start, end), count: 0, next: first };
      byHash.set(hash, entry);
      entries.push(entry);
    }
    entry.count++;
  }
  return `[${entries.map(({ element, count }) => `[${element},${count}]`).join()}]`;
}

function isAt(json: string, start: number, end: number, element: string): boolean {
  if (element.length !== end - start) return false;
  for (let place = 0; place < element.length; place++)
    if (element.charCodeAt(place) !== json.charCodeAt(start + place)) return false;
  return true;
}
