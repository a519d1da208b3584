// For the type checker: ways to refuse a definition that could only fail at run time.

/**
 * Intersect it with a parameter. It is `unknown` if `Message` is `never`, and otherwise the message, which no argument
 * matches, so that the compiler's error shows it.
 *
 * A plain conditional type would stay unresolved in a generic function, and refuse every argument there. A mapped type
 * over unresolved keys has no properties, so this one accepts what it cannot judge. It would also accept everything
 * where the method is declared, so it waits for `AtCall`: a type parameter of the method that nothing infers.
 */
export type Refuse<Message, AtCall> = (AtCall extends unknown ? Found<Message> : never) extends {
  found: { mistake?: never };
}
  ? unknown
  : { mistake: Message };

type Found<Message> = { found: { [Key in Message extends string ? 'mistake' : never]: true } };

/** Leaves out `string` and patterns such as `a${string}`, whose text is known only at run time. */
export type Literal<Text extends string> = Text extends unknown
  ? Record<never, never> extends Record<Text, true>
    ? never
    : Text
  : never;

/** The text with one pair of neighbouring letters swapped, for each such pair. Swapped digits are another number. */
type Swapped<Text, Before extends string = '', Found = never> = Text extends `${infer One}${infer Next}${infer Rest}`
  ? Swapped<
      `${Next}${Rest}`,
      `${Before}${One}`,
      Found | (`${One}${Next}` extends `${number}` ? never : `${Before}${Next}${One}${Rest}`)
    >
  : Found;

/** The known names from which `Written` differs only in case, or by two swapped letters. */
export type MeantBy<Written extends string, Known extends string> = Known extends unknown
  ? Lowercase<Known> extends Lowercase<Written> | Swapped<Lowercase<Written>>
    ? Known
    : never
  : never;

/**
 * Carries names from call to call. A method's parameter is compared in both directions, so a builder stays assignable
 * to a variable that held it before it had these names.
 */
export type NameSet<Names> = { has(name: Names): void };

export type NamesIn<Set> = Set extends { has(name: infer Names extends string): void } ? Names : never;
