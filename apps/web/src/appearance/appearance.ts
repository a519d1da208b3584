/** What a visitor can switch, as each value's label. The first value is the default. */
export const switches = {
  theme: { system: 'Auto', light: 'Light', dark: 'Dark' },
  language: { 'en-US': 'English', 'fr-FR': 'Français', 'de-DE': 'German formats' },
  direction: { ltr: 'LTR', rtl: 'RTL' },
} as const;

export type Switch = keyof typeof switches;

export type Appearance = { [Name in Switch]: keyof (typeof switches)[Name] };

export const switchNames = Object.keys(switches) as Switch[];

export function cookieOf(name: Switch): string {
  return `rowcall-demo-${name}`;
}
