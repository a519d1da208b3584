import { parseTimestamp } from '../../query/timestamps.ts';

const FORM = /^\d{4}-\d\d-\d\d(?:([ T])\d\d:\d\d(:\d\d)?(?:\.(\d+))?(.*))?$/;

/**
 * A day or an instant in the form of a text that its column holds, because the app's own SQL compares such texts as they
 * are. A day takes over the sample's time. `undefined` if the sample has no such form, or no room for the value.
 */
export function spellLike(sample: string, value: string | Date): string | undefined {
  const [form, instant] = [FORM.exec(sample), parseTimestamp(sample, 'Z')];
  if (!form || !instant) return undefined;
  if (typeof value === 'string') return value + sample.slice(10);
  const [, separator, seconds, digits = '', zone = ''] = form;
  const onClock = parseTimestamp(sample.slice(0, sample.length - zone.length), 'Z') ?? instant;
  const iso = new Date(value.getTime() + onClock.milliseconds - instant.milliseconds).toJSON();
  if (iso?.length !== 24) return undefined;
  if (!separator) return iso.endsWith('T00:00:00.000Z') ? iso.slice(0, 10) : undefined;
  const fraction = iso.slice(20, 23).replace(/0+$/, '').padEnd(digits.length, '0');
  const clock = iso.slice(11, seconds || fraction || iso.slice(17, 19) !== '00' ? 19 : 16);
  return `${iso.slice(0, 10)}${separator}${clock}${fraction && `.${fraction}`}${zone}`;
}

/** The same form at the start of its day. */
export function atMidnight(sample: string): string {
  return sample.replace(/(?<=^.{11})[\d:.]+/, (clock) => clock.replace(/\d/g, '0'));
}
