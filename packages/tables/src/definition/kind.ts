/**
 * A kind of column, filter or action. It has its ancestors' options and behaviour, then its own.
 * `Names` and `Options` include the ancestors'.
 */
export interface Kind<Subject, Names extends string = string, Options = unknown> {
  readonly name: string;
  readonly parent: Kind<Subject> | null;
  readonly defaults?: object;
  readonly build?: (subject: Subject, options: never) => Subject;
  /** For the type checker only. */
  readonly '~kind'?: { names: Names; options: Options };
}

/** Adds options and behaviour to a kind and to all its descendants. */
export interface Extension<Subject, Built = Subject> {
  readonly kind: Kind<Subject>;
  readonly defaults?: object;
  readonly build: (subject: Subject, options: never) => Built;
}

/** For the type checker: an extension's options, and the names in the lineage of the kind that it extends. */
export interface ExtensionTypes {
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
): Subject {
  const steps = lineage(kind)
    .reverse()
    .flatMap((one) => [one, ...extensions.filter((extension) => extension.kind === one)]);
  const stated = Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined));
  const options: object = Object.assign({}, ...steps.map(({ defaults }) => defaults), stated);
  // Each step declared the options that it reads, and the builder's types made the caller supply them.
  // A step may change the subject's type parameters, but what it returns is still a subject.
  return steps.reduce((built, { build }) => (build?.(built, options as never) ?? built) as Subject, subject);
}
