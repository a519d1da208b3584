/** A label for a name that has none: `seenAt` reads "Seen at", `owner.name` "Owner name". */
export function labelFor(name: string): string {
  const words = name
    .replace(/(\p{Ll}|\d)(\p{Lu})/gu, '$1 $2')
    .replace(/(\p{Lu})(\p{Lu}\p{Ll})/gu, '$1 $2')
    .split(/[\s._-]+/)
    .filter(Boolean)
    .map((word) => (/^\p{Lu}{2,}$/u.test(word) ? word : word.toLowerCase()));
  return words.join(' ').replace(/^./u, (first) => first.toUpperCase());
}
