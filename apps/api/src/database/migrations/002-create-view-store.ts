import { Migration } from '@mikro-orm/migrations';
import { sql } from 'kysely';

/** The table of `ViewEntity`, which holds each user's preferences and saved views. */
export class CreateViewStore extends Migration {
  override name = '002-create-view-store';

  override up(): void {
    const driver = this.driver.constructor.name;
    const table = this.getEntityManager()
      .getKysely()
      .schema.createTable('rowcall_view')
      .ifNotExists()
      .addColumn('id', driver === 'SqliteDriver' ? 'text' : 'varchar(64)', (column) => column.notNull().primaryKey())
      .addColumn('owner', 'text', (column) => column.notNull())
      .addColumn('revision', 'integer', (column) => column.notNull())
      .addColumn('document', 'text', (column) => column.notNull())
      .modifyEnd(sql.raw(driver === 'MariaDbDriver' ? 'default character set utf8mb4 engine = InnoDB' : ''));
    this.addSql(table.compile().sql);
  }

  override down(): void {
    this.addSql(this.getEntityManager().getKysely().schema.dropTable('rowcall_view').ifExists().compile().sql);
  }
}
