// Reads the packages' source through the compiler, so that the reference says what an editor shows on hover.
import { readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import type { Node } from 'typescript/ast';
import { API, type Symbol as Declared, SymbolFlags, type Type } from 'typescript/sync';
import { root } from '../programs.js';

/** An exported name, or a member of a type. */
export interface Item {
  name: string;
  /** The file, line and column of its first declaration. Two items at one place are the same. */
  place: string;
  /** The interface or alias that declares it. */
  owner: string;
  summary: string;
  example: string | undefined;
  isOptional: boolean;
  isValue: boolean;
  /** Its type, as the source spells it. */
  spelling: string | undefined;
  /** `undefined` unless it can be called. */
  parameters(): string[] | undefined;
  members(): Item[];
  /** The members of its parameters. */
  options(): Item[];
}

export interface Declarations {
  /** By import path. */
  entries: Map<string, Item[]>;
  /** A type or a function, public or not. Of several with one name, a public one wins, then one of the protocol. */
  find(name: string): Item | undefined;
  /** The fields of each procedure's input and output, by its path in `sample-router.ts`. */
  procedures(): Map<string, string[]>;
  close(): void;
}

type Parts = Node & {
  name?: Node;
  type?: Node;
  parameters?: readonly Node[];
  questionToken?: Node;
  dotDotDotToken?: Node;
};

/** Parameters that take something made elsewhere, whose members the caller does not write. */
const NOT_OPTIONS = ['kind', 'trpc', 'database', 'rows', 'entity', 'table', 'router'];

const isOwn = (path: string): boolean => /packages\/\w+\/src\//.test(path) && !path.includes('node_modules');
const oneLine = (text: string): string =>
  text
    .replace(/\/\*\*.*?\*\//gs, '')
    .replace(/\s+/g, ' ')
    .trim();

function entryFiles(): [string, string][] {
  return ['tables', 'ui'].flatMap((folder) => {
    const read = (file: string): string => readFileSync(join(root, 'packages', folder, file), 'utf8');
    const { name, exports } = JSON.parse(read('package.json'));
    return Object.keys(exports)
      .filter((entry) => exports[entry].types)
      .map((entry): [string, string] => {
        const file = read('tsdown.config.ts').match(`src/${entry.slice(2) || 'index'}(/index)?\\.ts`)?.[0];
        if (!file) throw new Error(`The tsdown.config.ts of ${name} names no source for the entry "${entry}".`);
        return [name + entry.slice(1), join(root, 'packages', folder, file)];
      });
  });
}

export function readDeclarations(): Declarations {
  const api = new API({ cwd: root });
  const files = entryFiles();
  const sample = join(root, 'scripts/reference/sample-router.ts');
  const { options } = api.parseConfigFile(join(root, 'packages/ui/tsconfig.json'));
  const paths = Object.fromEntries(files.map(([entry, file]) => [entry, [file]]));
  const program = api.createProgram([...files.map(([, file]) => file), sample], { ...options, paths });
  const { checker } = program.getProject();

  const branches = (type: Type): readonly Type[] => (type.isUnionType() ? type.getTypes() : [type]);

  /** With those that only some branches of a union have, and those beside a part that is still generic. */
  function properties(type: Type): Declared[] {
    if (type.isUnionType() || type.isIntersectionType()) return type.getTypes().flatMap(properties);
    if (type.isSubstitutionType()) return properties(type.getBaseType());
    return [...type.getApparentProperties()];
  }

  /** A member that only some branches of a union demand can be left out, by choosing another branch. */
  function isDemanded(type: Type, name: string): boolean {
    if (type.isUnionType()) return type.getTypes().every((one) => isDemanded(one, name));
    if (type.isIntersectionType()) return type.getTypes().some((one) => isDemanded(one, name));
    return properties(type).some((one) => one.name === name && !(one.flags & SymbolFlags.Optional));
  }

  function itemsOf(types: readonly Type[]): Item[] {
    const items = types
      .flatMap(properties)
      .filter(({ name, declarations }) => !/^(~|__@)/.test(name) && isOwn(declarations[0]?.path ?? ''))
      .map(itemOf)
      .map((item) => ({
        ...item,
        isOptional: item.isOptional || !types.some((type) => isDemanded(type.getNonNullableType(), item.name)),
      }))
      .filter(({ spelling }) => spelling !== 'never' && spelling !== 'undefined');
    return [...Map.groupBy(items, ({ name }) => name).values()].flatMap(
      (same) => same.find(({ summary }) => summary) ?? same.slice(0, 1),
    );
  }

  function itemOf(given: Declared): Item {
    const symbol = given.flags & SymbolFlags.Alias ? checker.getAliasedSymbol(given) : given;
    const node = symbol.declarations[0]?.resolve() as Parts;
    const source = node.getSourceFile();
    const before = source.text.slice(0, node.getStart()).split('\n');
    const isValue = (symbol.flags & SymbolFlags.Value) !== 0;
    const type = (): Type => (isValue ? checker.getTypeOfSymbol(symbol) : checker.getDeclaredTypeOfSymbol(symbol));
    const signatures = () => type().getNonNullableType().getCallSignatures();
    let top: Parts = node;
    while (top.parent !== source) top = top.parent;
    const example = symbol.getJsDocTags(checker).find(({ name }) => name === 'example')?.text;
    return {
      name: given.name,
      place: `${relative(root, source.fileName)}:${before.length}:${(before.at(-1)?.length ?? 0) + 1}`,
      owner: top.name?.getText() ?? '',
      summary: oneLine(symbol.getDocumentationComment(checker)),
      example: example?.trim(),
      isOptional: (symbol.flags & SymbolFlags.Optional) !== 0,
      isValue,
      spelling: node.parameters || !node.type ? undefined : oneLine(node.type.getText()),
      parameters: () => (signatures()[0]?.declaration?.resolve() as Parts | undefined)?.parameters?.map(parameterName),
      members: () => itemsOf([type()]),
      options: () =>
        itemsOf(
          signatures()
            .flatMap((signature) => signature.getParameters())
            .filter(({ name }) => !NOT_OPTIONS.includes(name))
            .map((parameter) => checker.getTypeOfSymbol(parameter)),
        ),
    };
  }

  function exportsOf(file: string): readonly Declared[] {
    const module = checker.getSymbolOfSourceFile(file);
    return module ? checker.getExportsOfModule(module) : [];
  }

  const entries = new Map(files.map(([entry, file]) => [entry, exportsOf(file).map(itemOf)]));
  const sources = program
    .getSourceFileNames()
    .filter((file) => isOwn(file) && !/src\/(sql|adapters)\//.test(file))
    .sort()
    .sort((a, b) => Number(b.includes('/protocol/')) - Number(a.includes('/protocol/')))
    .map((file) => ({ file, text: readFileSync(file, 'utf8') }));

  function find(name: string): Item | undefined {
    const exported = [...entries.values()].flat().find((item) => item.name === name);
    if (exported) return exported;
    for (const { file, text } of sources) {
      const match = new RegExp(`^(?:export )?(?:interface|type) (?=${name}\\b)`, 'm').exec(text);
      const symbol = match && checker.getSymbolAtPosition(file, match.index + match[0].length);
      if (symbol) return itemOf(symbol);
    }
    return undefined;
  }

  function proceduresIn(type: Type, path: string[]): [string, string[]][] {
    const at = (from: Type | undefined, name: string) => from && checker.getTypeOfPropertyOfType(from, name);
    const types = at(at(type, '_def'), '$types');
    if (!types)
      return type.getProperties().flatMap((one) => proceduresIn(checker.getTypeOfSymbol(one), [...path, one.name]));
    const sides = ['input', 'output'].flatMap((side) => at(types, side) ?? []).flatMap(branches);
    const names = sides.flatMap((side) => side.getProperties().map(({ name }) => name));
    return [[path.join('.'), [...new Set(names)].filter((name) => !name.startsWith('~'))]];
  }

  return {
    entries,
    find,
    procedures: () => new Map(exportsOf(sample).flatMap((one) => proceduresIn(checker.getTypeOfSymbol(one), []))),
    close: () => api.close(),
  };
}

function parameterName({ name, questionToken, dotDotDotToken }: Parts): string {
  const text = name?.getText() ?? '';
  return `${dotDotDotToken ? '...' : ''}${/^\w+$/.test(text) ? text : 'options'}${questionToken ? '?' : ''}`;
}
