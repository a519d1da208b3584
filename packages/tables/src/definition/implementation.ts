// A builder keeps plain data, and its documented interface tracks in type parameters what that data means. These types
// tie the two, so that the compiler refuses a builder that lacks a method or takes other arguments.

/** Members that start with `~` exist for the type checker only. */
type MethodName<Api> = Exclude<keyof Api, `~${string}`>;

/** `Parameters` sees only the last overload. This sees up to five, which is the most that a builder has. */
type ArgumentsOf<Method> = Method extends {
  (...args: infer First): unknown;
  (...args: infer Second): unknown;
  (...args: infer Third): unknown;
  (...args: infer Fourth): unknown;
  (...args: infer Fifth): unknown;
}
  ? First | Second | Third | Fourth | Fifth
  : never;

/** Every method of `Api`, taking the arguments of each of its overloads and returning `Result`. */
export type Implementation<Api, Result> = {
  readonly [Name in MethodName<Api>]: (...args: ArgumentsOf<Api[Name]>) => Result;
};

/** Hands a builder out as the interface of which it is an `Implementation`. */
export function asInterface<Api>(builder: Record<MethodName<NoInfer<Api>>, unknown>): Api {
  // The interface adds only type parameters and `~` members, and neither exists at run time.
  return builder as Api;
}
