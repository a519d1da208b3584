// Instants as databases write them.

/** The greatest time that a Date can have. It stands for a database's `infinity`, and its negative for `-infinity`. */
export const ENDLESS = 8.64e15;

/** The zone of timestamps that name none: `'Z'`, an offset such as `'+02:00'`, or `'local'` for the server's own. */
export type StorageZone = string;

export interface Timestamp {
  /** Since 1970. */
  readonly milliseconds: number;
  /** The digits that follow those of the milliseconds, without zeros at their end. */
  readonly finer: string;
}

const timestamp =
  /^(\d{4,6})-(\d\d)-(\d\d)(?:[ T]([01]\d|2[0-4]):([0-5]\d)(?::([0-5]\d)(?:\.(\d{1,9}))?)?)? ?(Z|UTC|[+-](?:0\d|1[0-5])(?::?[0-5]\d){0,2})?( BC)?$/;

/** Reads ISO 8601 and SQL's own form. `undefined` for a day that does not exist, or that no Date can hold. */
export function parseTimestamp(text: string, zone: StorageZone): Timestamp | undefined {
  const parts = timestamp.exec(text);
  if (!parts) return undefined;
  const [, year, month, day, hours = 0, minutes = 0, seconds = 0, fraction = '', offset = zone, era] = parts;
  const wall = new Date(0);
  wall.setUTCFullYear(era ? 1 - Number(year) : Number(year), Number(month) - 1, Number(day));
  if (wall.getUTCMonth() !== Number(month) - 1) return undefined;
  wall.setUTCHours(Number(hours), Number(minutes), Number(seconds), Number(fraction.slice(0, 3).padEnd(3, '0')));
  const milliseconds = offset === 'local' ? localInstant(wall) : wall.getTime() - offsetOf(offset);
  return Math.abs(milliseconds) < ENDLESS ? { milliseconds, finer: fraction.slice(3).replace(/0+$/, '') } : undefined;
}

/** The clock in the zone at an instant, as `YYYY-MM-DD HH:MM:SS.mmm`, and whether its year counts backwards. */
export function wallClock(milliseconds: number, zone: StorageZone): { text: string; isBeforeYearOne: boolean } {
  const wall = new Date(milliseconds + (zone === 'local' ? localOffset(new Date(milliseconds)) : offsetOf(zone)));
  const year = wall.getUTCFullYear();
  const rest = wall.toISOString().slice(-20, -1).replace('T', ' ');
  return { text: String(year < 1 ? 1 - year : year).padStart(4, '0') + rest, isBeforeYearOne: year < 1 };
}

function offsetOf(zone: string): number {
  if (zone === 'Z' || zone === 'UTC') return 0;
  const [hours = 0, minutes = 0, seconds = 0] = (zone.match(/\d\d/g) ?? []).map(Number);
  return (zone.startsWith('-') ? -1000 : 1000) * (hours * 3600 + minutes * 60 + seconds);
}

function localInstant(wall: Date): number {
  const local = new Date(0);
  local.setFullYear(wall.getUTCFullYear(), wall.getUTCMonth(), wall.getUTCDate());
  return local.setHours(wall.getUTCHours(), wall.getUTCMinutes(), wall.getUTCSeconds(), wall.getUTCMilliseconds());
}

/** Unlike `getTimezoneOffset`, this keeps the seconds of an old offset. */
function localOffset(instant: Date): number {
  const wall = new Date(0);
  wall.setUTCFullYear(instant.getFullYear(), instant.getMonth(), instant.getDate());
  wall.setUTCHours(instant.getHours(), instant.getMinutes(), instant.getSeconds(), instant.getMilliseconds());
  return wall.getTime() - instant.getTime();
}
