import { Strike } from '../entities/strike.ts';
import { tables } from './builders.ts';
import { measure } from './measure.ts';

export const strikes = tables.from(Strike).columns((c) => [
  c
    .number('id', 'ID')
    .sortable()
    .filterable()
    .number({ format: { useGrouping: false } })
    .fit(),
  c.date('date').sortable().filterable().date(),
  c.text('airport').sortable().searchable().filterable(),
  c.text('operator').sortable().searchable().filterable(),
  c.text('species').sortable().searchable().filterable({ faceted: true }),
  c
    .text('phase')
    .sortable()
    .filterable({ faceted: true })
    .withIcon({ Climb: 'rising', Descent: 'falling', Approach: 'falling' }, { default: 'ground' })
    .text(),
  c
    .text('damage')
    .sortable()
    .filterable({ faceted: true })
    .badge({
      reads: ['damage'],
      color: ({ damage }) => (damage === 'None' ? 'neutral' : damage === 'Substantial' ? 'danger' : 'warning'),
      variant: ({ damage }) => (damage === 'Substantial' ? 'solid' : 'soft'),
    }),
  c
    .money('cost')
    .sortable()
    .filterable()
    .summarize('sum', 'max')
    .number({ format: { style: 'currency', currency: 'USD', maximumFractionDigits: 0 } }),
  c.of(measure, 'speed', 'Speed', { unit: 'kn' }).sortable().filterable().summarize('avg', 'max'),
]);
