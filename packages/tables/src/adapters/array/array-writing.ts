import type { Writing } from '../../query/writing.ts';
import { propertyValue, writtenPath } from '../../query/writing.ts';

/** Sets the properties of the objects themselves. */
export function arrayWriting(key: readonly string[]): Writing {
  const undoings: (() => void)[] = [];
  return {
    capacity: (path) => (key.includes(path) ? 'it is the key of its row' : { nullable: true }),
    assign(record, field, cell) {
      const [steps, value] = [writtenPath(field).split('.'), propertyValue(field, cell)];
      let holder = record as Record<string, unknown>;
      const set = (name: string, to: unknown): void => {
        const [owner, before, wasThere] = [holder, holder[name], name in holder];
        owner[name] = to;
        undoings.push(() => (wasThere ? Reflect.set(owner, name, before) : Reflect.deleteProperty(owner, name)));
      };
      const last = steps.pop() as string;
      for (const step of steps) {
        if (holder[step] === null || holder[step] === undefined) set(step, {});
        holder = holder[step] as typeof holder;
      }
      set(last, value);
      return () => holder[last] === value;
    },
    undo() {
      for (const undo of undoings.splice(0).reverse()) undo();
    },
  };
}
