// Fills the parts of docs/reference that lie between `<!-- kind Name … -->` and `<!-- end -->`.
import type { Declarations, Item } from './declarations.ts';
import { taskPage } from './task-pages.ts';

export interface Filled {
  /** By file name. */
  pages: Map<string, string>;
  /** What is listed but lacks a doc comment, or is called by users but lacks an example. */
  gaps: string[];
}

/** The words of the interface are too many to list, and the English ones in the source explain themselves. */
const UNLISTED = ['Messages'];

const code = (text: string): string => (text.includes('`') ? `\`\` ${text} \`\`` : `\`${text}\``);
const link = (item: Item): string => `[${taskPage(item)}](../${taskPage(item)}.md)`;
const signature = (item: Item): string => code(`${item.name}(${item.parameters()?.join(', ')})`);
const field = (item: Item): string => code(item.name + (item.isOptional ? '?' : ''));

function table(head: string[], rows: string[][]): string {
  const line = (cells: string[]): string => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
  return [head, head.map(() => '---'), ...rows].map(line).join('\n');
}

/** A type that is long, or made of the builders' own type parameters, says less than the sentence beside it. */
function typeOf({ spelling = '', parameters }: Item): string {
  const given = parameters();
  const plain = spelling.replace(/ \| undefined$|^\| |readonly /g, '').replace(/;? \}/g, ' }');
  if (plain && plain.length <= 90 && !/<[ST]\b|\b[ST]\[|\bextends\b/.test(plain)) return code(plain);
  return given ? code(`(${given.join(', ')}) => …`) : '';
}

/** The example, if a table's cell has room for it: a few statements of one line each. */
function shortExample({ example }: Item): string {
  const lines = example?.split('\n') ?? [];
  const fits = lines.length <= 3 && lines.every((line) => line && !/([{([,]|=>)$/.test(line));
  return fits ? lines.map((line) => `<br>${code(line)}`).join('') : '';
}

export function fillPages(declarations: Declarations, given: ReadonlyMap<string, string>): Filled {
  const gaps = new Set<string>();
  const listedTypes = new Set(UNLISTED);
  const protocolTypes = new Set<string>();

  function named(name: string): Item {
    const item = declarations.find(name);
    if (!item) throw new Error(`docs/reference asks for "${name}", which the packages do not declare.`);
    return item;
  }

  function meaning(item: Item, isCalled = false): string {
    if (!item.summary) gaps.add(`${item.place} ${item.name} has no doc comment`);
    if (isCalled && !item.example) gaps.add(`${item.place} ${item.name} has no @example`);
    return item.summary;
  }

  function membersOf(name: string): Item[] {
    listedTypes.add(name);
    const members = named(name).members();
    if (members.length === 0) throw new Error(`docs/reference asks for the members of "${name}", which has none.`);
    return members;
  }

  function fields(names: string[]): string {
    const members = names.flatMap(membersOf);
    for (const word of members.flatMap(({ spelling }) => spelling?.match(/\b[A-Z]\w+/g) ?? [])) {
      const item = declarations.find(word);
      if (item?.place.includes('/protocol/')) protocolTypes.add(word);
    }
    return table(
      ['Field', 'Type', 'Meaning'],
      members.map((item) => [field(item), typeOf(item), meaning(item)]),
    );
  }

  /** `Table-Settings` lists what `Table` does not inherit from `Settings`. */
  function methods([subject = '']: string[]): string {
    const [name = '', without] = subject.split('-');
    const rows = membersOf(name)
      .filter(({ owner }) => owner !== without)
      .map((item) =>
        item.parameters()
          ? [signature(item), meaning(item, true) + shortExample(item), link(item)]
          : [field(item), [typeOf(item), meaning(item)].filter(Boolean).join('<br>'), link(item)],
      );
    return table(['Member', 'Meaning', 'Rules'], rows);
  }

  /** Each option once, beside all that take it. */
  function optionsTable(head: string, takers: Item[]): string {
    const uses = takers.flatMap((taker) => taker.options().map((option) => ({ option, taker: taker.name })));
    const withOptions = new Set(uses.map(({ taker }) => taker)).size;
    const rows = [...Map.groupBy(uses, ({ option }) => `${option.place} ${option.name}`).values()].flatMap((same) => {
      const all = same.length === withOptions && withOptions > 3;
      const of = withOptions === 1 ? [] : [all ? 'all' : same.map(({ taker }) => code(taker)).join(', ')];
      return same.slice(0, 1).map(({ option }) => [field(option), ...of, typeOf(option), meaning(option)]);
    });
    return table([head, ...(withOptions === 1 ? [] : ['Of']), 'Type', 'Meaning'], rows);
  }

  function options(subjects: string[]): string {
    const takers = subjects.flatMap((subject) => {
      const [name = '', without] = subject.split('-');
      const item = named(name);
      return item.isValue ? [item] : item.members().filter(({ owner }) => owner !== without);
    });
    return optionsTable('Option', takers);
  }

  const exported = [...declarations.entries.values()].flat();
  const components = exported.filter(
    ({ name, place, isValue }) => isValue && place.startsWith('packages/ui') && /^[A-Z]/.test(name),
  );

  function props([name = '']: string[]): string {
    listedTypes.add(`${name}Props`);
    const rows = named(name)
      .options()
      .map((item) => [field(item), typeOf(item), meaning(item), link(item)]);
    return table(['Prop', 'Type', 'Meaning', 'Rules'], rows);
  }

  /** The components but the named ones, and then those of their props that the first named one lacks. */
  function parts(others: string[]): string {
    const known = new Set(
      others.slice(0, 1).flatMap((name) =>
        named(name)
          .options()
          .map(({ place }) => place),
      ),
    );
    const rest = components.filter(({ name }) => !others.includes(name));
    const rows = rest.map((item) => [
      code(item.name),
      meaning(item, true) + shortExample(item),
      item.options().map(field).join(', '),
      link(item),
    ]);
    const own = rest.map((item) => ({
      ...item,
      options: () => item.options().filter(({ name, place }) => name !== 'table' && !known.has(place)),
    }));
    return `${table(['Part', 'Meaning', 'Props', 'Rules'], rows)}\n\n${optionsTable('Prop', own)}`;
  }

  /** With a second entry, only the names that mean something else there or are missing from it. */
  function exports([entry = '', other = '']: string[]): string {
    const items = declarations.entries.get(entry);
    if (!items) throw new Error(`docs/reference asks for the entry "${entry}", which no package has.`);
    const shared = new Set(declarations.entries.get(other)?.map(({ place }) => place));
    const sorted = items.toSorted(
      (a, b) => Number(b.isValue) - Number(a.isValue) || a.name.localeCompare(b.name, 'en'),
    );
    const rows = sorted
      .filter(({ place }) => !shared.has(place))
      .map((item) => {
        const isCalled = item.isValue && item.parameters() !== undefined;
        const isFunction = isCalled && /^[a-z]/.test(item.name);
        const isUnion = !item.isValue && /^\|? ?'/.test(item.spelling ?? '');
        const name = isFunction ? signature(item) : `${item.isValue ? '' : 'type '}${code(item.name)}`;
        const more = isUnion && item.spelling ? `<br>${code(item.spelling.replace(/^\| /, ''))}` : shortExample(item);
        return [name, meaning(item, isCalled) + more, link(item)];
      });
    const same = sorted.filter(({ place }) => shared.has(place)).map(({ name }) => code(name));
    const list = same.length > 0 ? `\n\nThe same as in ${code(other)}: ${same.join(', ')}.` : '';
    return table(['Name', 'Meaning', 'Rules'], rows) + list;
  }

  /** Every exported type that no other table lists, and the protocol's private types that those lead to. */
  function remaining(): string {
    const sections = new Map<string, string>();
    for (const { name, isValue } of exported) if (!isValue) protocolTypes.add(name);
    // A set's iterator also visits the names that `fields` adds on the way.
    for (const name of protocolTypes) {
      const item = named(name);
      const isAlias = !exported.includes(item) && item.members().every(({ owner }) => owner !== name);
      if (listedTypes.has(name) || item.isValue || isAlias || item.members().length === 0) continue;
      sections.set(name, [`## ${name}`, item.summary, fields([name])].filter(Boolean).join('\n\n'));
    }
    return [...sections.keys()]
      .sort()
      .map((name) => sections.get(name))
      .join('\n\n');
  }

  const kinds: Record<string, (names: string[]) => string> = { fields, methods, options, props, parts, exports };

  const fill = (text: string, isLast: boolean): string =>
    text.replace(/^(<!-- (\w+) ?(.*?) -->\n)[\s\S]*?^<!-- end -->$/gm, (whole, marker, kind: string, names: string) => {
      if ((kind === 'remaining') !== isLast) return whole;
      const write = isLast ? remaining : kinds[kind];
      if (!write)
        throw new Error(`docs/reference has the marker "${kind}". There are ${Object.keys(kinds).join(', ')}.`);
      const written = write(names.split(' '));
      return `${marker}\n${written}\n\n<!-- end -->`;
    });

  const first = [...given].map(([file, text]) => [file, fill(text, false)] as const);
  return { pages: new Map(first.map(([file, text]) => [file, fill(text, true)])), gaps: [...gaps] };
}
