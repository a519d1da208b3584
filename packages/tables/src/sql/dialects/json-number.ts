/** A number as JSON spells it, within the range of a double. It has no backslash, whose meaning depends on settings. */
export const jsonNumberPattern: string =
  '^-?((0|[1-9][0-9]{0,199})([.][0-9]{1,199})?([eE][-+]?[0-9]{1,2})?|[1-9]([.][0-9]{1,30})?[eE][-+]?[12][0-9]{2})$';
