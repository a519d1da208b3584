import type { ReactNode } from 'react';
import { Render } from '../../base/provider/render.tsx';
import { lookUp } from '../../base/values/look-up.ts';
import type { CellContext } from './cell-context.ts';
import { drawClock } from './draw-clock.tsx';
import { drawDate, drawDay } from './draw-date.tsx';
import { drawByType, drawChoice, drawList, drawMoney, drawNull, drawNumber } from './draw-value.tsx';

/** Draws the column's value as the nearest of its kinds that can, else by its type. `icons` come first, or in its badge. */
export function drawKind(
  context: CellContext,
  icons?: ReactNode,
  kinds: readonly string[] = context.cell.column.kinds,
): ReactNode {
  const { cell, registry } = context;
  const [kind, ...ancestors] = kinds;
  const afterIcons = (drawn: ReactNode): ReactNode =>
    icons ? (
      <>
        {icons}
        {drawn}
      </>
    ) : (
      drawn
    );
  if (cell.value === null || cell.value === undefined) return afterIcons(drawNull(context));
  if (kind === undefined) return afterIcons(drawByType(cell.value, context));

  const builtIn = (inner?: ReactNode): ReactNode => {
    if (kind === 'enum' || kind === 'boolean')
      return drawChoice(cell.value, context, inner) ?? drawKind(context, inner, ancestors);
    const drawn = drawBuiltIn(kind, context);
    if (drawn === undefined) return drawKind(context, inner, ancestors);
    return inner ? afterIcons(drawn) : drawn;
  };
  const renderer = lookUp(registry.kinds, kind);
  if (!renderer) return builtIn(icons);
  return afterIcons(<Render key={kind} renderer={renderer} props={{ ...cell, defaultRender: () => builtIn() }} />);
}

function drawBuiltIn(kind: string, context: CellContext): ReactNode | undefined {
  const { value, column } = context.cell;
  if (kind === 'number') return drawNumber(value, undefined, context);
  if (kind === 'money') return drawMoney(value, column.props.currency, context);
  if (kind === 'time' || kind === 'duration') {
    const draw = (one: unknown): ReactNode | undefined => drawClock(kind, one, context);
    return drawList(value, context, draw) ?? draw(value);
  }
  if (kind !== 'date') return undefined;
  return column.dateFormats?.date ? drawDate(value, undefined, context) : drawDay(value, context);
}
