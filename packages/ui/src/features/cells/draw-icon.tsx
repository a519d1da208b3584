import type { Display } from '@rowcall/tables/protocol';
import type { ReactNode } from 'react';
import { findIcon } from '../../base/provider/registry.ts';
import { lookUp } from '../../base/values/look-up.ts';
import type { CellContext } from './cell-context.ts';
import { optionOf, shownBy } from './cell-references.ts';
import { choiceOf, textOf } from './draw-value.tsx';

/** `null` when the row has no icon, or the app has none of that name. An icon on its own is named after its value. */
export function drawIcon(display: Extract<Display, { type: 'icon' }>, context: CellContext, key?: number): ReactNode {
  const value = shownBy(display, context);
  const label = textOf(value, context);
  const untranslated = choiceOf(value, context)?.label ?? label;
  const spelling = typeof value === 'object' ? label : String(value);
  const mapped = value === null ? undefined : (lookUp(display.icons, spelling) ?? lookUp(display.icons, untranslated));
  const name = mapped ?? optionOf(display.icon, context);
  const Icon = findIcon(context.registry, name);
  if (!Icon) return null;
  const meaning = display.only ? { role: 'img', 'aria-label': label, title: label } : { 'aria-hidden': true };
  return (
    <span key={key} className="rc-cell-icon" data-icon={name} {...meaning}>
      <Icon className="rc-cell-glyph" />
    </span>
  );
}
