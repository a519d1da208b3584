import type { StandardSchemaV1 } from '@standard-schema/spec';
import { DefinitionError } from '../errors/definition-error.ts';
/**
 * A kind of column, filter or action. It has its ancestors' options and behaviour, then its own.
 * `Names` and `Options` include the ancestors'.
 */
export interface Kind<Subject, Names extends string = string, Options = unknown> {
  /** What the `kinds` of a description call it. */
  readonly name: string;
  /** The kind that it builds on. The root has none. */
  readonly parent: Kind<Subject> | null;
  /** Its own options, with their defaults. */
  readonly defaults?: object;
  /** A Standard Schema of further options. */
  readonly options?: StandardSchemaV1 | undefined;
  /** Applies the options. */
  readonly build?: (subject: Subject, options: never, about: never) => Subject;
  /** For the type checker only. */
  readonly '~kind'?: { names: Names; options: Options };
}

/** Adds options and behaviour to a kind and to all its descendants. */
export interface Extension<Subject, Built = Subject> {
  readonly kind: Kind<Subject>;
  readonly defaults?: object;
  readonly build: (subject: Subject, options: never, about: never) => Built;
}

/** For the type checker: an extension's options, and the names in the lineage of the kind that it extends. */
interface ExtensionTypes {
  kind: string;
  options: unknown;
}

type Intersection<Union> = (Union extends unknown ? (one: Union) => void : never) extends (all: infer All) => void
  ? All
  : never;

/** The options that extensions add to a kind whose lineage has these names. */
export type ExtensionOptions<Extensions, Names> = Intersection<
  Extensions extends ExtensionTypes
    ? [Extensions['kind']] extends [Names]
      ? Partial<Extensions['options']>
      : never
    : never
>;

/** The options of a kind's schema, as a table gives them and as `build` gets them. */
export type Given<Schema> = Schema extends StandardSchemaV1 ? StandardSchemaV1.InferInput<Schema> : unknown;
export type Checked<Schema> = Schema extends StandardSchemaV1 ? StandardSchemaV1.InferOutput<Schema> : unknown;

/** An option that a parent requires is optional once its child has a default for it. */
export type Defaulted<Inherited, Defaults> = [keyof Defaults & keyof Inherited] extends [never]
  ? Inherited
  : Omit<Inherited, keyof Defaults> & Partial<Inherited>;

export type HasRequired<Options> = Record<never, never> extends Options ? false : true;

/** The argument can be left out unless the kind requires one of its own options. */
export type OptionsArgument<Own, All> = HasRequired<Own> extends true ? [options: All] : [options?: All];

/** The kind, then its ancestors. */
export function lineage<Subject>(kind: Kind<Subject> | null): Kind<Subject>[] {
  return kind ? [kind, ...lineage(kind.parent)] : [];
}

/** Builds from the oldest ancestor down. Each kind is followed by its extensions, in the order they were added. */
export function applyKind<Subject>(
  kind: Kind<Subject>,
  subject: Subject,
  given: object,
  extensions: readonly Extension<Subject, unknown>[],
  about?: object,
): Subject {
  const steps = lineage(kind)
    .reverse()
    .flatMap((one) => [one, ...extensions.filter((extension) => extension.kind === one)]);
  const stated = Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined));
  const options: object = Object.assign({}, ...steps.map(({ defaults }) => defaults), stated);
  const written = { ...options };
  for (const one of lineage(kind).reverse()) Object.assign(options, checkedOptions(one, written));
  // Each step declared the options that it reads, and the builder's types made the caller supply them.
  // A step may change the subject's type parameters, but what it returns is still a subject.
  return steps.reduce(
    (built, { build }) => (build?.(built, options as never, about as never) ?? built) as Subject,
    subject,
  );
}

/** The schema sees the options of the whole lineage, so it must let others pass. */
function checkedOptions<Subject>({ name, options: schema }: Kind<Subject>, options: object): unknown {
  const result = schema?.['~standard'].validate(options);
  if (result instanceof Promise)
    throw new DefinitionError(`The options of the kind "${name}" need a schema that is not asynchronous.`);
  if (!result?.issues) return result?.value;
  const problems = result.issues.map(({ path = [], message }) => {
    const keys = path.map((step) => String(typeof step === 'object' ? step.key : step));
    if (keys.length === 1 && Reflect.get(options, keys.join()) === undefined)
      return `needs the option "${keys.join()}".`;
    return `refuses ${keys.length > 0 ? `the option "${keys.join('.')}"` : 'its options'}: ${message}`;
  });
  throw new DefinitionError(problems.map((problem) => `The kind "${name}" ${problem}`).join(' '));
}
