import { cellsReader } from '../../request/columns/displays.ts';
import type { Extras } from '../../request/map-rows.ts';
import type { OpenTable } from '../../request/open-table.ts';
import { identifiersReader } from '../actions/checkboxes.ts';
import { rowActionsReader } from '../actions/offer-actions.ts';

/** What the interface needs to draw a row, beyond its values. */
export function drawingExtras(table: OpenTable): Extras {
  const hooksAddFields = table.hooks.some(({ phase }) => phase === 'afterData');
  return (projection) => ({
    _cells: cellsReader({ ...table, hooksAddFields }, projection),
    _actions: rowActionsReader({ ...table, hooksAddFields }, projection),
    _identifiers: identifiersReader(table, projection),
  });
}
