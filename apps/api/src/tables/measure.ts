import { columnKinds, defineColumnKind } from '@rowcall/tables';

/** A number with a unit. The web app registers a renderer for it; any other client draws it as a number. */
export const measure = defineColumnKind({
  name: 'measure',
  parent: columnKinds.number,
  defaults: { unit: '' },
  build: (column, { unit }) => column.props({ unit }),
});
