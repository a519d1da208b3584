export const durationUnits = ['year', 'month', 'week', 'day', 'hour', 'minute', 'second'] as const;

export type DurationUnit = (typeof durationUnits)[number];

// Each `#` is an amount, in the order of `durationUnits`.
const iso = new RegExp('^(-?)P(?!$)#Y#M#W#D(?:T(?!$)#H#M#S)?$'.replace(/#(.)/g, '(?:(-?\\d+(?:\\.\\d+)?)$1)?'));

/** The amounts of an ISO 8601 duration that are not 0, each with its own sign. `undefined` for any other text. */
export function durationParts(text: string): [amount: `${number}`, unit: DurationUnit][] | undefined {
  const [, minus, ...amounts] = iso.exec(text) ?? [];
  if (minus === undefined) return undefined;
  return durationUnits.flatMap((unit, index) => {
    const amount = `${minus}${amounts[index] ?? 0}`.replace('--', '') as `${number}`;
    return Number(amount) === 0 ? [] : [[amount, unit]];
  });
}
