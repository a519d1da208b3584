import { and, type Condition, type FieldCondition, leavesOf, matchesNothing } from '../../query/condition.ts';
import type { FromClause } from '../compiler/from-clause.ts';
import type { RelationModel } from '../model/model.ts';
import { relationsOf } from '../model/paths.ts';
import type { Session } from '../session.ts';
import { allOf, anyOf, conjunctsOf, negated, replaced } from './condition-trees.ts';
import { asListSubquery, listRelationOf } from './list-subquery.ts';
import { keepShare, sharesOf } from './measure-shares.ts';
import { plainColumn } from './plain-columns.ts';
import { asRelatedKeys, asRelatedSubquery, asUsedKeys, isDenial, type RelatedTest } from './related-keys.ts';
import { groupedByRelation, partsOf, ROWS_FOR_A_KEY, relatedOfAll } from './related-table.ts';
import type { Shares } from './share.ts';
import { jointShare } from './share.ts';
import { factsOf, hasKnownSize, isSampled, leadsIndex } from './table-facts.ts';

/** Fetching one related row by its key takes as long as testing so many in a scan. */
const JOIN_COST = 10;

/** Gives what to put in place of each of the tests, as far as it has something. */
type Resolve = (tests: readonly RelatedTest[]) => Promise<Map<Condition, Condition>>;

/** Finds the largest parts of the tree that read through one relation alone, and has them resolved together. */
async function withResolved(
  session: Session,
  root: FromClause,
  where: Condition,
  resolve: Resolve,
): Promise<Condition> {
  const tests: RelatedTest[] = [];
  const planned = (condition: Condition, isAffirmed: boolean): ((answers: Map<Condition, Condition>) => Condition) => {
    const related = relatedOfAll(root, condition);
    if (related && tests.length < session.thresholds.lookups) tests.push({ condition, related, isAffirmed });
    if (related || 'field' in condition || condition.kind === 'native')
      return (answers) => answers.get(condition) ?? condition;
    const before = condition.kind === 'not' ? [condition.condition] : groupedByRelation(root, condition);
    const parts = before.map((part) => planned(part, isAffirmed && condition.kind !== 'not'));
    return (answers) => {
      const after = parts.map((part) => part(answers));
      if (after.every((part, index) => part === before[index])) return condition;
      return condition.kind === 'not' ? negated(allOf(after)) : (condition.kind === 'or' ? anyOf : allOf)(after);
    };
  };
  const finish = planned(where, true);
  return tests.length > 0 ? finish(await resolve(tests)) : where;
}

/** Turns conditions on small related tables into lists of keys, whatever is then read. */
export async function withSmallRelations(session: Session, where: Condition, isBrief: boolean): Promise<Condition> {
  const { smallTable, takes } = session.thresholds;
  const root = await session.from([], where);
  return withResolved(session, root, where, async (tests) => {
    const facts = await factsOf(session);
    const [small, used]: [RelatedTest[], RelatedTest[]] = [[], []];
    for (const test of tests) {
      const { condition, related } = test;
      const target = await factsOf(session, related.relation.target());
      if (!takes('related keys', target.rows <= smallTable && hasKnownSize(target))) continue;
      small.push(test);
      const column = related.foreignKeyColumn;
      const canList =
        leadsIndex(facts, column) &&
        (related.isExact || !session.dialect.steering) &&
        !facts.manyValued.has(column) &&
        !facts.isGuarded &&
        !facts.isRemote;
      const isSafe = isBrief && test.isAffirmed && !isDenial(condition);
      // Without the keys that are used, a test for NULL has no list at all.
      const asksForNull = leavesOf(condition).some(({ kind }) => kind === 'null');
      const pays = isSampled(session, facts) && (asksForNull || facts.rows >= target.rows * ROWS_FOR_A_KEY);
      if (canList && isSafe && takes('used keys', pays)) used.push(test);
    }
    const byRelation = Map.groupBy(used, ({ related }) => related.relation).values();
    const found = await Promise.all(Array.from(byRelation, (some) => asUsedKeys(session, some)));
    const answers = new Map(found.flatMap((some) => [...some]));
    const rest = small.filter(({ condition }) => !answers.has(condition));
    return new Map([...answers, ...(await asRelatedKeys(session, rest))]);
  });
}

/**
 * A condition on a large related table can be tried for each row, or on that table first. This takes the way that reads
 * less, by how many rows the other conditions leave. `wanted` is set where reading stops after so many rows have passed.
 */
export async function withLargeRelations(
  session: Session,
  where: Condition,
  wanted = Number.POSITIVE_INFINITY,
): Promise<Condition> {
  const root = await session.from([], where);
  const reaches = (one: Condition): boolean =>
    leavesOf(one).some((leaf) => relatedOfAll(root, leaf) ?? listOf(session, leaf));
  if (!reaches(where)) return where;
  const facts = await factsOf(session);
  const parts = partsOf(root, where);
  const shares = await sharesOf(session, isSampled(session, facts) ? parts : []);
  const all = facts.rows * shares.visible;
  const stopsAfter = Math.min(1, wanted / (all * jointShare(shares, parts)));
  // Lists come early, since an index often finds their rows. Last come those that no one table can answer.
  const stage = (one: Condition): number => {
    if (!reaches(one)) return 0;
    if (relatedOfAll(root, one)) return 2;
    return one.kind === 'or' ? 3 : 1;
  };
  const ordered = parts.toSorted((a, b) => stage(a) - stage(b) || shares.of(a).part - shares.of(b).part);
  const planned: Condition[] = [];
  for (const [index, part] of ordered.entries()) {
    const tried = all * stopsAfter * jointShare(shares, ordered.slice(0, index));
    const weighing = { session, root, shares, part, tried, rows: facts.rows };
    const after = reaches(part) ? await withLists(weighing, await withOneRelation(weighing)) : part;
    if (matchesNothing(after)) return after;
    if (after !== part) keepShare(session, part, conjunctsOf(after));
    planned.push(after);
  }
  return and(planned);
}

interface Weighing {
  readonly session: Session;
  readonly root: FromClause;
  readonly shares: Shares;
  readonly part: Condition;
  /** For how many of the table's `rows` the part would be tried. */
  readonly tried: number;
  readonly rows: number;
}

function withOneRelation({ session, root, shares, part, tried }: Weighing): Promise<Condition> {
  const { takes, relatedKeys } = session.thresholds;
  return withResolved(session, root, part, async (tests) => {
    const [listed, paying]: [RelatedTest[], Set<RelatedTest>] = [[], new Set()];
    for (const test of tests) {
      const target = await factsOf(session, test.related.relation.target());
      const { rows } = target;
      const passing = rows * (isDenial(test.condition) ? 1 - shares.of(part).part : shares.of(part).part);
      const read = (await isSought(session, test.condition)) && shares.of(part).isFaint ? 0 : rows;
      if (read < tried * JOIN_COST && hasKnownSize(target)) paying.add(test);
      // What passes a search may have been found in another of its columns.
      const isFew = passing < relatedKeys / 2 || test.condition !== part;
      if (takes('related keys', paying.has(test) && isFew)) listed.push(test);
    }
    const answers = await asRelatedKeys(session, listed);
    for (const test of tests) {
      if (!answers.has(test.condition) && takes('subquery', paying.has(test) && !session.dialect.weighsJoins))
        answers.set(test.condition, await asRelatedSubquery(session, test));
    }
    return answers;
  });
}

function listOf({ table, dialect }: Session, leaf: Condition): RelationModel | undefined {
  return dialect.weighsJoins ? undefined : listRelationOf(table, leaf);
}

async function withLists(
  { session, root, shares, part, tried, rows }: Weighing,
  condition: Condition,
): Promise<Condition> {
  const answers = new Map<Condition, Condition>();
  for (const leaf of leavesOf(condition).slice(0, session.thresholds.lookups)) {
    const relation = listOf(session, leaf);
    if (!relation) continue;
    const { pivot, targetColumns } = relation.link();
    const children = await factsOf(session, pivot?.table ?? relation.target());
    const isFoundByParent = leadsIndex(children, (pivot?.columns ?? targetColumns)[0]);
    const passing = part.kind === 'not' ? 1 - shares.of(part).part : shares.of(part).part;
    const read = children.rows * (passing + ((await isSought(session, leaf)) ? 0 : 1 / JOIN_COST));
    const pays = !isFoundByParent || read < tried * (1 + children.rows / Math.max(1, rows));
    if (session.thresholds.takes('subquery', pays)) answers.set(leaf, asListSubquery(root, relation, leaf));
  }
  return replaced(condition, (one) => answers.get(one));
}

/** Whether an index finds the related rows that pass. */
async function isSought(session: Session, condition: Condition): Promise<boolean> {
  for (const leaf of conjunctsOf(condition)) {
    if (!('field' in leaf) || !isSeek(session, leaf)) continue;
    const column = plainColumn(session.table, leaf.field);
    const last = relationsOf(session.table, leaf.field).at(-1);
    const isKey = last !== undefined && column?.name === last.target().keyColumns.join();
    if (column && (isKey || leadsIndex(await factsOf(session, column.table), column.name))) return true;
  }
  return false;
}

function isSeek({ dialect }: Session, leaf: FieldCondition): boolean {
  return leaf.kind !== 'text' || (dialect.prefixTest !== undefined && leaf.match === 'equals');
}
