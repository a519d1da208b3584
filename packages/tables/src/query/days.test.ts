import { afterEach, describe, expect, it, vi } from 'vitest';
import type { DatePreset } from '../protocol/index.ts';
import { dayBounds, presetDays } from './days.ts';

afterEach(() => void vi.useRealTimers());

function daysAt(now: string, preset: DatePreset, timeZone = 'UTC'): string {
  vi.setSystemTime(now);
  return presetDays(preset, timeZone).join(' ');
}

describe('a preset', () => {
  const onSunday31March: Record<DatePreset, string> = {
    today: '2024-03-31 2024-03-31',
    yesterday: '2024-03-30 2024-03-30',
    last7Days: '2024-03-25 2024-03-31',
    last30Days: '2024-03-02 2024-03-31',
    last90Days: '2024-01-02 2024-03-31',
    thisWeek: '2024-03-25 2024-03-31',
    lastWeek: '2024-03-18 2024-03-24',
    thisMonth: '2024-03-01 2024-03-31',
    lastMonth: '2024-02-01 2024-02-29',
    thisQuarter: '2024-01-01 2024-03-31',
    lastQuarter: '2023-10-01 2023-12-31',
    thisYear: '2024-01-01 2024-12-31',
    lastYear: '2023-01-01 2023-12-31',
  };

  it.each(Object.entries(onSunday31March))('%s covers %s on Sunday 31 March 2024', (preset, days) => {
    expect(daysAt('2024-03-31T12:00Z', preset as DatePreset)).toBe(days);
  });

  it('follows the calendar of the time zone', () => {
    expect(daysAt('2024-12-31T11:00Z', 'thisYear', 'Pacific/Auckland')).toBe('2025-01-01 2025-12-31');
    expect(daysAt('2024-04-01T03:00Z', 'thisWeek', 'America/New_York')).toBe('2024-03-25 2024-03-31');
  });

  it('reaches across the new year', () => {
    expect(daysAt('2025-01-01T00:00Z', 'thisWeek')).toBe('2024-12-30 2025-01-05');
    expect(daysAt('2025-01-01T00:00Z', 'lastMonth')).toBe('2024-12-01 2024-12-31');
  });
});

describe('a day', () => {
  it.each([
    ['2024-03-31', 'Europe/Paris', '2024-03-30T23:00Z', 23],
    ['2024-10-27', 'Europe/Paris', '2024-10-26T22:00Z', 25],
    ['2018-11-04', 'America/Sao_Paulo', '2018-11-04T03:00Z', 23],
    ['2011-12-30', 'Pacific/Apia', '2011-12-30T10:00Z', 0],
  ])('%s in %s starts at %s and lasts %i hours', (day, zone, start, hours) => {
    expect(dayBounds(day, zone)).toEqual([new Date(start), new Date(Date.parse(start) + hours * 3_600_000)]);
  });
});
