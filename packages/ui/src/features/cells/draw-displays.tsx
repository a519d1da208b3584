import type { Display } from '@rowcall/tables/protocol';
import { Fragment, type ReactNode } from 'react';
import { SafeLink } from '../../base/provider/safe-link.tsx';
import { Badge } from './badge.tsx';
import type { CellContext } from './cell-context.ts';
import { optionOf, shownBy } from './cell-references.ts';
import { CopyButton } from './copy-button.tsx';
import { drawDate } from './draw-date.tsx';
import { drawIcon } from './draw-icon.tsx';
import { drawKind } from './draw-kind.tsx';
import { choiceOf, drawByType, drawChoice, drawMoney, drawNull, drawNumber, textOf } from './draw-value.tsx';
import { NamedComponent } from './named-component.tsx';

type Content = Exclude<Display, { type: 'icon' }>;

/** Draws a column's displays in order. Those without a value are left out, and if none has one the cell is NULL. */
export function drawDisplays(context: CellContext): ReactNode {
  const { displays } = context.cell;
  const iconDisplays = displays.filter((display) => display.type === 'icon');
  const only = iconDisplays.find((display) => display.only);
  if (only) return drawIcon(only, context);

  const drawnIcons = iconDisplays.flatMap((display, index) => drawIcon(display, context, index) ?? []);
  const icons = drawnIcons.length > 0 ? drawnIcons : undefined;
  if (displays.length === iconDisplays.length) return <span className="rc-displays">{drawKind(context, icons)}</span>;

  const contents = displays
    .filter((display) => display.type !== 'icon')
    .filter((display) => display.type === 'component' || shownBy(display, context) !== null);
  if (contents.length === 0) return drawNull(context);
  const badge = contents.find((display) => isBadge(display, context));
  return (
    <span className="rc-displays">
      {!badge && icons}
      {contents.map((display) => (
        <Fragment key={displays.indexOf(display)}>
          {drawDisplay(display, contents, context, display === badge ? icons : undefined) ??
            drawByType(shownBy(display, context), context)}
        </Fragment>
      ))}
    </span>
  );
}

function isBadge(display: Content, context: CellContext): boolean {
  if (display.type !== 'enum' && display.type !== 'boolean') return display.type === 'badge';
  return drawChoice(shownBy(display, context), context) !== undefined;
}

/** `undefined` for a value that is not of the display's type. */
function drawDisplay(
  display: Content,
  all: readonly Content[],
  context: CellContext,
  icons: ReactNode,
): ReactNode | undefined {
  const { cell } = context;
  const value = shownBy(display, context);
  // The column's kind says nothing about another field's value.
  const formatted = (): ReactNode => (display.value ? drawByType(value, context) : drawKind(context));
  const inline = (drawn: ReactNode): ReactNode => (drawn === undefined ? undefined : <span>{drawn}</span>);
  switch (display.type) {
    case 'text':
      return inline(value instanceof Date ? formatted() : textOf(value, context));
    case 'enum':
    case 'boolean':
      return drawChoice(value, context, icons);
    case 'list':
      return drawByType(value, context);
    case 'number':
      return inline(drawNumber(value, display.format, context));
    case 'money':
      return inline(drawMoney(value, optionOf(display.currency, context), context));
    case 'date':
      return drawDate(
        value,
        display.format,
        context,
        cell.column.kinds.includes('date') && !display.value ? 'date' : 'dateTime',
      );
    case 'badge':
      return Array.isArray(value) && value.length === 0
        ? drawNull(context)
        : drawBadges(display, value, context, icons, formatted);
    case 'link':
      return inline(
        <SafeLink
          className="rc-link"
          href={optionOf(display.href, context)}
          prefetch={display.prefetch}
          target={display.target}
        >
          {formatted()}
        </SafeLink>,
      );
    case 'copyable': {
      const isShown = all.some((other) => other.type !== 'copyable' && other.value?.cell === display.value?.cell);
      return (
        <>
          {!isShown && inline(formatted())}
          <CopyButton value={value} />
        </>
      );
    }
    case 'component':
      return <NamedComponent name={display.name} cell={{ ...cell, value }} fallback={formatted()} />;
  }
}

/** One badge for a value, or one for each value of a list. */
function drawBadges(
  display: Extract<Display, { type: 'badge' }>,
  value: unknown,
  context: CellContext,
  icons: ReactNode,
  formatted: () => ReactNode,
): ReactNode {
  const values: readonly unknown[] = Array.isArray(value) ? value : [value];
  return values.map((item, index) => {
    const choice = choiceOf(item, context);
    const isWord = Array.isArray(value) || choice || typeof item === 'boolean';
    return (
      <Badge
        // biome-ignore lint/suspicious/noArrayIndexKey: values may repeat, and badges hold no state.
        key={index}
        color={optionOf(display.color, context) ?? choice?.color}
        variant={optionOf(display.variant, context)}
        tooltip={
          typeof display.tooltip === 'string' ? context.translate(display.tooltip) : optionOf(display.tooltip, context)
        }
      >
        {icons}
        {isWord ? textOf(item, context) : formatted()}
      </Badge>
    );
  });
}
