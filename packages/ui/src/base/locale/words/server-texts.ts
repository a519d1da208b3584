/**
 * Wordings by the message that the server sends. In a key, `{}` stands for any text and `{n}` for a number. A wording
 * has them as `$1`, `$2` and so on, the numbers formatted for the locale. The first key that matches is used.
 */
export type ServerTexts = Readonly<Record<string, string>>;

/** For the messages that are written for a developer: Zod's own, and those of Rowcall that name a part of the request. */
export const englishServerTexts: ServerTexts = {
  'Invalid input: expected {}, received undefined': 'Fill in this field.',
  'Too small: expected string to have >=1 characters': 'Fill in this field.',
  'Too small: expected string to have >={n} characters': 'Use at least $1 characters.',
  'Too big: expected string to have <={n} characters': 'Use at most $1 characters.',
  'Too {}: expected string to have exactly {n} characters': 'Use exactly $2 characters.',
  'Too small: expected {} to be >={n}': 'Enter $2 or more.',
  'Too small: expected {} to be >{n}': 'Enter more than $2.',
  'Too big: expected {} to be <={n}': 'Enter $2 or less.',
  'Too big: expected {} to be <{n}': 'Enter less than $2.',
  'Invalid string: must match pattern {}': 'This is not in the expected format.',
  'name: another view has it.': 'Another view has this name.',
  'views: {} Delete one first.': 'There is no room for another view. Delete one first.',
  '{}: it has at most {n} keys.': 'Select at most $2 rows.',
  'columns: none of them can be exported.': 'None of the columns on show can be exported.',
};
