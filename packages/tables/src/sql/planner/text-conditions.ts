import { type Condition, leavesOf, or, type TextCondition } from '../../query/condition.ts';
import { isOwnCondition } from '../../query/own-comparison.ts';
import { fold } from '../../query/text.ts';
import type { PlannedText } from '../compiler/planned.ts';
import { isPlainlyFolded } from '../compiler/text-sql.ts';
import { sql } from '../fragment.ts';
import type { Session } from '../session.ts';
import { affirmedLeaves, replaced } from './condition-trees.ts';
import { type PlainColumn, plainColumn } from './plain-columns.ts';
import { factsOf, isSampled, leadsIndex } from './table-facts.ts';

/** Each needs seeks of its own. */
const MOST_NEEDLES = 16;

/**
 * No plain index serves a comparison that ignores case. But it can list the few spellings that the column really has, and
 * then find their rows. Other tests of text are told which index they can count on.
 */
export async function withPlannedText(session: Session, where: Condition, isBrief: boolean): Promise<Condition> {
  const affirmed = new Set(affirmedLeaves(where));
  const planned = new Map<Condition, Condition>();
  for (const leaf of leavesOf(where)) {
    if (leaf.kind !== 'text' || 'plan' in leaf || isOwnCondition(leaf)) continue;
    const column = plainColumn(session.table, leaf.field);
    const facts = await factsOf(session, column?.table);
    const isIndexed = column !== undefined && leadsIndex(facts, column.name);
    const mayList = isIndexed && isBrief && affirmed.has(leaf) && planned.size < session.thresholds.lookups;
    const spellings = mayList ? await storedSpellings(session, leaf, column) : undefined;
    const hasTrigrams = !column || facts.isGuarded || leadsIndex(facts, `trigram:${column.name}`);
    const plan = { isIndexed, isScanned: !facts.isRemote && session.thresholds.takes('scanned text', !hasTrigrams) };
    if (!spellings) planned.set(leaf, { ...leaf, plan } as PlannedText);
    else planned.set(leaf, spellings.length > 0 ? { kind: 'in', field: leaf.field, values: spellings } : or([]));
  }
  return replaced(where, (part) => planned.get(part));
}

async function storedSpellings(
  session: Session,
  leaf: TextCondition,
  { table, name, model }: PlainColumn,
): Promise<string[] | undefined> {
  const { dialect, thresholds } = session;
  const { match, field } = leaf;
  const facts = await factsOf(session, table);
  const from = await session.from([field]);
  const needles = [...new Set(leaf.values.map(fold))];
  if (needles.length === 0) return [];
  const [column, most] = [dialect.identifier(name), thresholds.distinctValues];
  const isPlain =
    model.stored?.family === 'text' && field.type === 'text' && !model.conversion && !from.codec(field).isDerived;
  const canList =
    (match === 'equals' || match === 'startsWith') && needles.length <= MOST_NEEDLES && !facts.manyValued.has(name);
  if (!model.stored || !isPlain || !canList || !isPlainlyFolded(leaf) || facts.isGuarded || facts.isRemote)
    return undefined;
  const values = dialect.distinctSpellings?.(from.statement.tableName(table), column, most + 1, {
    match,
    needles,
    stored: model.stored,
  });
  if (!values || !thresholds.takes('spellings', isSampled(session, facts))) return undefined;
  const stored = (await session.once(values, () => session.run(sql`select v from (${values}) as spelt`))).map(
    ({ v }) => v,
  );
  // Without prefixes to go by, it has listed the whole column, and would fail again.
  if (stored.length > most && !dialect.steering) facts.manyValued.add(name);
  const texts = stored.filter((text): text is string => typeof text === 'string' && !text.includes('\ufffd'));
  if (stored.length > most || texts.length < stored.length) return undefined;
  return texts.filter((text) => {
    const folded = fold(text);
    return needles.some((needle) => (match === 'equals' ? folded === needle : folded.startsWith(needle)));
  });
}
