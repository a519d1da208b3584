import { Migration } from '@mikro-orm/migrations';

/** A search that ignores accents needs this on PostgreSQL, where a database's owner may install it. */
export class InstallUnaccent extends Migration {
  override name = '003-install-unaccent';

  override up(): void {
    if (this.driver.constructor.name === 'PostgreSqlDriver') this.addSql('create extension if not exists unaccent');
  }

  /** The extension stays: it may have been there before. */
  override down(): void {}
}
