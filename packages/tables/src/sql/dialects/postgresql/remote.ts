import type { TextRules } from '../../dialect.ts';
import { type Sql, sql } from '../../fragment.ts';
import type { Remote } from '../../planning.ts';

interface PlanNode {
  readonly Schema?: string;
  readonly 'Relation Name'?: string;
  readonly Plans?: readonly PlanNode[];
}

/** postgres_fdw sends neither a comparison of rows nor IS NOT TRUE. */
export function postgresqlRemote(text: TextRules, identifier: (name: string) => Sql): Remote {
  const tablesOf = ({ Schema: schema, 'Relation Name': name, Plans: parts = [] }: PlanNode): Sql[] =>
    schema && name ? [sql`${identifier(schema)}.${identifier(name)}`] : parts.flatMap(tablesOf);
  return {
    writing: { ...text, seeksRowValues: false, isNotTrue: (test) => sql`case when ${test} then false else true end` },
    async partitionsRead(statement, run) {
      const plan = (await run(sql`explain (verbose, costs off, format json) ${statement}`))[0]?.['QUERY PLAN'];
      const [{ Plan: root }] = (typeof plan === 'string' ? JSON.parse(plan) : plan) as [{ Plan: PlanNode }];
      return tablesOf(root);
    },
  };
}
