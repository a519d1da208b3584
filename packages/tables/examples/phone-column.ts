import { columnKinds, defineColumnKind } from '@rowcall/tables';

export const phone = defineColumnKind({
  name: 'phone',
  parent: columnKinds.text,
  defaults: { showCountryCode: true },
  build: (column, { showCountryCode }) => column.props({ showCountryCode }).fit(),
});
