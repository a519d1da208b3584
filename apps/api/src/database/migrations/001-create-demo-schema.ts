import { Migration } from '@mikro-orm/migrations';
import { type CreateTableBuilder, sql } from 'kysely';

type Table = CreateTableBuilder<string, string>;

const columnTypes = {
  sqlite: {
    serial: 'integer not null primary key autoincrement',
    key: 'integer',
    string: () => 'text',
    boolean: 'integer',
    instant: () => 'datetime',
    enum: (column: string, values: string) => `text check (\`${column}\` in (${values}))`,
    tableOptions: '',
  },
  postgresql: {
    serial: 'serial primary key',
    key: 'integer',
    string: (length: number) => `varchar(${length})`,
    boolean: 'boolean',
    instant: (precision = 6) => `timestamptz(${precision})`,
    enum: (column: string, values: string) => `text check ("${column}" in (${values}))`,
    tableOptions: '',
  },
  mariadb: {
    serial: 'int unsigned not null auto_increment primary key',
    key: 'int unsigned',
    string: (length: number) => `varchar(${length})`,
    boolean: 'tinyint(1)',
    instant: (precision = 0) => `datetime(${precision})`,
    enum: (_column: string, values: string) => `enum(${values})`,
    tableOptions: 'default character set utf8mb4 engine = InnoDB',
  },
};

/** MariaDB cannot roll back DDL, so each statement is safe to repeat after an interrupted run. */
export class CreateDemoSchema extends Migration {
  override name = '001-create-demo-schema';

  override async up(): Promise<void> {
    const type = this.#types();
    const string = `${type.string(255)} not null`;
    const integer = 'integer not null';
    const iata = `${type.string(4)} not null`;
    const named = { id: type.serial, tenant: string, name: string };

    this.#createTable('completed_seed', { name: `${string} primary key`, size: integer });
    this.#createTable('airport', {
      iata: `${iata} primary key`,
      name: string,
      city: type.string(255),
      state: type.string(2),
    });
    this.#createTable(
      'flight',
      {
        id: `${type.key} not null primary key`,
        date: `${type.instant()} not null`,
        delay: integer,
        distance: integer,
        origin_iata: iata,
        destination_iata: iata,
      },
      (table) =>
        table
          .addForeignKeyConstraint('flight_origin_iata_foreign', ['origin_iata'], 'airport', ['iata'])
          .addForeignKeyConstraint('flight_destination_iata_foreign', ['destination_iata'], 'airport', ['iata']),
    );
    this.#createIndexes('flight', [
      ['origin_iata'],
      ['destination_iata'],
      ['delay', 'id'],
      ['date', 'id'],
      ['distance', 'id'],
    ]);
    this.#createTable('strike', {
      id: `${type.key} not null primary key`,
      date: 'date not null',
      airport: string,
      operator: string,
      species: string,
      phase: string,
      damage: string,
      cost: integer,
      speed: 'integer',
    });
    this.#createTable('team', named);
    this.#createTable('tag', named);
    this.#createTable('owner', { ...named, email: string, team_id: `${type.key} not null` }, (table) =>
      table.addForeignKeyConstraint('owner_team_id_foreign', ['team_id'], 'team', ['id']),
    );
    this.#createIndexes('owner', [['team_id']]);
    this.#createTable(
      'server',
      {
        ...named,
        status: `${type.enum('status', "'running', 'starting', 'stopped', 'failed'")} not null`,
        owner_id: type.key,
        monitored: `${type.boolean} not null`,
        bytes_sent: 'bigint not null',
        monthly_cost: 'numeric(10,2) not null',
        ip: string,
        description: 'text',
        seen_at: type.instant(3),
        archived_at: type.instant(3),
        archive_reason: 'text',
      },
      (table) =>
        table.addForeignKeyConstraint('server_owner_id_foreign', ['owner_id'], 'owner', ['id'], (key) =>
          key.onDelete('set null'),
        ),
    );
    this.#createIndexes('server', [['owner_id'], ['tenant', 'name', 'id']]);
    this.#createTable('server_tags', { server_id: `${type.key} not null`, tag_id: `${type.key} not null` }, (table) =>
      table
        .addPrimaryKeyConstraint('server_tags_pkey', ['server_id', 'tag_id'])
        .addForeignKeyConstraint('server_tags_server_id_foreign', ['server_id'], 'server', ['id'], (key) =>
          key.onUpdate('cascade').onDelete('cascade'),
        )
        .addForeignKeyConstraint('server_tags_tag_id_foreign', ['tag_id'], 'tag', ['id'], (key) =>
          key.onUpdate('cascade').onDelete('cascade'),
        ),
    );
    // MikroORM expects these of a pivot table, except on PostgreSQL.
    if (this.driver.getPlatform().indexForeignKeys()) this.#createIndexes('server_tags', [['server_id'], ['tag_id']]);
  }

  override down(): void {
    const { schema } = this.getEntityManager().getKysely();
    const tables = ['server_tags', 'server', 'owner', 'tag', 'team', 'strike', 'flight', 'airport', 'completed_seed'];
    for (const table of tables) this.addSql(schema.dropTable(table).ifExists().compile().sql);
  }

  #types(): (typeof columnTypes)[keyof typeof columnTypes] {
    const driver = this.driver.constructor.name;
    if (driver === 'SqliteDriver') return columnTypes.sqlite;
    return driver === 'PostgreSqlDriver' ? columnTypes.postgresql : columnTypes.mariadb;
  }

  #createTable(name: string, columns: Record<string, string>, constrain = (table: Table): Table => table): void {
    let table: Table = this.getEntityManager().getKysely().schema.createTable(name).ifNotExists();
    for (const [column, definition] of Object.entries(columns)) table = table.addColumn(column, sql.raw(definition));
    this.addSql(constrain(table).modifyEnd(sql.raw(this.#types().tableOptions)).compile().sql);
  }

  #createIndexes(table: string, indexes: string[][]): void {
    const { schema } = this.getEntityManager().getKysely();
    for (const columns of indexes) {
      const index = schema.createIndex(`${table}_${columns.join('_')}_index`);
      this.addSql(index.ifNotExists().on(table).columns(columns).compile().sql);
    }
  }
}
