import { DefinitionError } from '../../errors/definition-error.ts';
import type { TableModel } from '../../sql/model/model.ts';

/** Nothing would save a change to it, and its type cannot tell which relations are loaded. So both mistakes throw. */
export function readOnlyRecord(values: Record<string, unknown>, { label, members }: TableModel): object {
  const refuse = (_: object, name: string | symbol): never => {
    throw new DefinitionError(
      `A record of ${label} is read-only, since nothing would save "${String(name)}". Change the row with tx.update().`,
    );
  };
  return new Proxy(values, {
    set: refuse,
    defineProperty: refuse,
    deleteProperty: refuse,
    get(target, name) {
      if (typeof name === 'string' && !(name in target) && members.has(name))
        throw new DefinitionError(
          `The relation ${label}.${name} is not loaded. Name it in the table's populate(), or in the callback's "reads".`,
        );
      return Reflect.get(target, name);
    },
  });
}
