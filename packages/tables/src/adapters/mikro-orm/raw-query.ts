/** SQL in the form that the ORM's Kysely runs as it is. Its own type for that is not among the ORM's exports. */
export function rawQuery(sql: string): never {
  return { sql, parameters: [], query: { kind: 'RawNode' } } as never;
}
