import { Migration } from '@mikro-orm/migrations';

const sides = ['origin', 'destination'];

/** The indexes that `explain` advises for the average delay by airport or by state. */
export class IndexDelaysByAirport extends Migration {
  override name = '005-index-delays-by-airport';

  override up(): void {
    for (const side of sides)
      this.addSql(`create index if not exists flight_${side}_iata_delay_index on flight (${side}_iata, delay)`);
  }

  override down(): void {
    const table = this.driver.constructor.name === 'MariaDbDriver' ? ' on flight' : '';
    for (const side of sides) this.addSql(`drop index flight_${side}_iata_delay_index${table}`);
  }
}
