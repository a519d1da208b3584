/** `JSON.stringify`, which would otherwise throw on a bigint, make `null` of NaN and the infinities, and an object of bytes. */
export function toJson(value: object): string {
  return JSON.stringify(value, (_, part) => {
    if (part instanceof Uint8Array) return bytesText(part);
    return typeof part === 'bigint' || (typeof part === 'number' && !Number.isFinite(part)) ? String(part) : part;
  });
}

/** `0x00ff`, as in exports. */
export function bytesText(bytes: Uint8Array): string {
  return `0x${Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('')}`;
}
