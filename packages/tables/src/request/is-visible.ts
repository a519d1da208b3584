/** Only a plain `true` shows something: neither a missing permission nor a promise does. */
export function isVisible({ visible }: { visible?: ((ctx: never) => boolean) | undefined }, ctx: object): boolean {
  return !visible || visible(ctx as never) === true;
}
