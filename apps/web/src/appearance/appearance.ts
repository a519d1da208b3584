/** What a visitor can switch, as each value's label. The first value is the default. German changes only the formats. */
export const switches = {
  theme: { system: 'Auto', light: 'Light', dark: 'Dark' },
  language: { 'en-US': 'EN', 'fr-FR': 'FR', 'de-DE': 'DE' },
  direction: { ltr: 'LTR', rtl: 'RTL' },
} as const;

export type Switch = keyof typeof switches;

export type Appearance = { [Name in Switch]: keyof (typeof switches)[Name] };

export const switchNames = Object.keys(switches) as Switch[];

export function cookieOf(name: Switch): string {
  return `rowcall-demo-${name}`;
}
