import type { ReactNode } from 'react';
import { type Appearance, switches, switchNames } from './appearance.ts';
import { switchAppearance } from './switch-appearance.ts';

export function AppearanceSwitcher({ appearance }: { appearance: Appearance }): ReactNode {
  return (
    <form action={switchAppearance} className="switcher appearance">
      {switchNames.map((name) => (
        <fieldset key={name} aria-label={name}>
          {Object.entries(switches[name]).map(([value, label]) => (
            <button key={value} type="submit" name={name} value={value} aria-pressed={value === appearance[name]}>
              {label}
            </button>
          ))}
        </fieldset>
      ))}
    </form>
  );
}
