import { Temporal } from 'temporal-polyfill';

export const DAY = 86_400_000;

/** The last instant of a `Date`. It stands for a database's `infinity`, and its opposite for `-infinity`. */
const END_OF_TIME = 8.64e15;

/** Remembers answers by day, of which a file has far fewer than rows. */
function byDay<Value>(compute: (day: number) => Value): (day: number) => Value {
  const known = new Map<number, Value>();
  return (day) => {
    if (known.size > 50_000) known.clear();
    const value = known.get(day) ?? compute(day);
    known.set(day, value);
    return value;
  };
}

const two = (value: number): string => (value < 10 ? `0${value}` : `${value}`);

/** Tells the time in one zone, fast enough for millions of rows. */
export class Clock {
  readonly #zone: string;
  readonly #steadyOffset = byDay((day) => {
    const [start, end] = [this.#exactOffset(day * DAY), this.#exactOffset((day + 1) * DAY - 1)];
    return start === end ? start : Number.NaN;
  });
  readonly #dayText = byDay((day) => new Date(day * DAY).toISOString().slice(0, -14));

  constructor(zone: string) {
    this.#zone = zone;
  }

  /** In whole minutes, as ISO 8601 has it; some zones once had seconds. */
  #exactOffset(time: number): number {
    const { offsetNanoseconds } = Temporal.Instant.fromEpochMilliseconds(time).toZonedDateTimeISO(this.#zone);
    return Math.round(offsetNanoseconds / 60e9) * 60_000;
  }

  /** What the zone's clocks showed, as if they were in UTC. */
  wallTime(date: Date): number {
    const time = date.getTime();
    // An offset could take these out of the range of a `Date`.
    if (Math.abs(time) > END_OF_TIME - 2 * DAY) return time;
    const steady = this.#steadyOffset(Math.floor(time / DAY));
    return time + (Number.isNaN(steady) ? this.#exactOffset(time) : steady);
  }

  /** `2026-03-29`. */
  day(date: Date): string {
    return infinityText(date) ?? this.#dayText(Math.floor(this.wallTime(date) / DAY));
  }

  /** `2026-03-29T03:00:00+02:00`: the zone's own time, and still an exact instant. */
  iso(date: Date): string {
    const infinity = infinityText(date);
    if (infinity) return infinity;
    const wall = this.wallTime(date);
    const day = Math.floor(wall / DAY);
    const sinceMidnight = wall - day * DAY;
    const seconds = Math.floor(sinceMidnight / 1000);
    const rest = sinceMidnight % 1000;
    const time = `${two(Math.floor(seconds / 3600))}:${two(Math.floor(seconds / 60) % 60)}:${two(seconds % 60)}`;
    const zone = offsetText((wall - date.getTime()) / 60_000);
    return `${this.#dayText(day)}T${time}${rest ? `.${String(rest).padStart(3, '0')}` : ''}${zone}`;
  }
}

function infinityText(date: Date): string | undefined {
  if (date.getTime() === END_OF_TIME) return 'infinity';
  return date.getTime() === -END_OF_TIME ? '-infinity' : undefined;
}

function offsetText(minutes: number): string {
  if (minutes === 0) return 'Z';
  const size = Math.abs(minutes);
  return `${minutes < 0 ? '-' : '+'}${two(Math.floor(size / 60))}:${two(size % 60)}`;
}
