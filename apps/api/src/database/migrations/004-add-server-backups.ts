import { Migration } from '@mikro-orm/migrations';

/** When a server's nightly backup starts, and how long the last one took. */
export class AddServerBackups extends Migration {
  override name = '004-add-server-backups';

  override up(): void {
    const driver = this.driver.constructor.name;
    // MariaDB cannot roll back DDL, so there each statement is safe to repeat after an interrupted run.
    const add = `alter table server add column${driver === 'MariaDbDriver' ? ' if not exists' : ''}`;
    this.addSql(`${add} backup_at ${driver === 'PostgreSqlDriver' ? 'time(0)' : 'time'}`);
    this.addSql(`${add} backup_seconds integer`);
  }

  override down(): void {
    for (const column of ['backup_at', 'backup_seconds']) this.addSql(`alter table server drop column ${column}`);
  }
}
