interface Node<Value> {
  value?: Value;
  readonly next: WeakMap<object, Node<Value>>;
}

/**
 * Keeps what was worked out from some immutable objects, for as long as they all live. It holds definitions only: never
 * a row, nor anything of a caller's.
 */
export class DefinitionCache<Value> {
  readonly #root: Node<Value> = { next: new WeakMap() };

  /** Works it out each time if a key is missing. */
  get(keys: readonly (object | undefined)[], workOut: () => Value): Value {
    let node = this.#root;
    for (const key of keys) {
      if (!key) return workOut();
      const next = node.next.get(key) ?? { next: new WeakMap() };
      node.next.set(key, next);
      node = next;
    }
    node.value ??= workOut();
    return node.value;
  }
}
