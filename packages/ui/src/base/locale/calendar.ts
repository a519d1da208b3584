/** The last instant of a `Date`. It stands for a database's `infinity`, and its opposite for `-infinity`. */
export const END_OF_TIME = 8.64e15;

export function infinityText(date: Date): string | undefined {
  if (date.getTime() === END_OF_TIME) return 'infinity';
  return date.getTime() === -END_OF_TIME ? '-infinity' : undefined;
}

/** The start of a day in UTC, if the day exists. `Date` alone would make 2 March of `2023-02-30`, which MariaDB can hold. */
export function midnightOf(day: string): Date | undefined {
  const date = new Date(`${day}T00:00Z`);
  return date.toJSON()?.startsWith(`${day}T`) ? date : undefined;
}
