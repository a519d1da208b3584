import { Strike } from '../entities/strike.ts';
import { publicTables } from './builders.ts';

export const strikes = publicTables
  .from(Strike)
  .columns((c) => [
    c.number('id', 'ID').sortable().filterable(),
    c.date('date').sortable().filterable(),
    c.text('airport').sortable().searchable().filterable(),
    c.text('operator').sortable().searchable().filterable(),
    c.text('species').sortable().searchable().filterable(),
    c.text('phase').sortable().filterable(),
    c.text('damage').sortable().filterable(),
    c.money('cost').sortable().filterable(),
    c.number('speed', 'Speed (kn)').sortable().filterable(),
  ]);
