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
  c
    .date('date')
    .sortable()
    .filterable()
    .groupable({ buckets: ['year', 'quarter', 'month', 'week', 'day'] })
    .date(),
  'airport',
  c.text('operator').sortable().searchable().filterable().groupable(),
  c.text('species').sortable().searchable().filterable({ faceted: true }).groupable(),
  c
    .text('phase')
    .sortable()
    .filterable({ faceted: true })
    .groupable()
    .withIcon({ Climb: 'rising', Descent: 'falling', Approach: 'falling' }, { default: 'ground' })
    .text(),
  c
    .text('damage')
    .sortable()
    .filterable({ faceted: true })
    .groupable()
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
  c
    .of(measure, 'speed', 'Speed', { unit: 'kn' })
    .sortable()
    .filterable()
    .groupable({ buckets: [50, 10] })
    .summarize('avg', 'max'),
]);
