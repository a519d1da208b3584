import { DefinitionError } from '../../errors/definition-error.ts';
import type { OpenSource } from '../../query/source.ts';
import type { Call } from '../../request/call.ts';
import { openSource } from '../../request/open-source.ts';
import type { OpenTable } from '../../request/open-table.ts';
import { checkScope, giveCaller } from './check-scope.ts';
import { matchDatabase } from './column-probes.ts';
import { causeOf, type Findings, wholeTable } from './findings.ts';
import { type Probe, runProbes } from './probe.ts';
import { openSoundParts, openWith } from './sound-parts.ts';
import { tableProbes } from './table-probes.ts';

/** Notes all that is wrong with one table. Without `hasCaller`, the context has not passed the middleware. */
export async function checkTable(given: Call, findings: Findings, hasCaller: boolean): Promise<void> {
  const opened = await openForChecking(given).catch((error) => {
    const remedy = 'Correct the settings of the connection.';
    report(findings, { part: wholeTable, failure: 'It cannot be opened', remedy }, error, given);
  });
  if (!opened) return;
  const { call, source, bare } = opened;
  const run = (probes: readonly Probe[]): Promise<Failure> =>
    recoverably(source, (reader) => runProbes(reader, bare.key, probes));

  const rows: Probe = { part: wholeTable, failure: 'Its rows cannot be read', remedy: matchDatabase, fields: bare.key };
  const unreadable = await run([rows]);
  if (unreadable) report(findings, rows, unreadable.error, call);

  const scope = await checkScope(call, bare.source, findings, hasCaller);
  const table = await openSoundParts(call, scope, findings);
  const names = new Set(scope.columns.flatMap(({ id, name }) => [id, name]));
  const recordPaths = source.recordPaths?.() ?? [];
  const { where, steps } = call.definition;
  const isScoped = where.length > 0 || steps.some((step) => 'hook' in step && step.hook.phase === 'beforeQuery');
  const probes = [...scope.probes, ...(await tableProbes(table, { names, recordPaths, isScoped }, findings))];
  // Every other statement would fail for the same reason.
  if (unreadable) return;
  if (await run(probes)) await findFailures(table, probes, run, findings);
  if (hasCaller) await checkViews(call, source, findings);
}

/** `undefined` for success. */
type Failure = { readonly error: unknown } | undefined;

/** The table is opened many times, so the callback of `from()` is run once for all. */
async function openForChecking(given: Call): Promise<{ call: Call; source: OpenSource; bare: OpenTable }> {
  const { from, orm } = given.definition;
  const isCallback = typeof from === 'function' && !orm.isEntity(from);
  const origin: unknown = isCallback ? await (from as (ctx: object) => unknown)(given.ctx) : from;
  const call = { ...given, definition: { ...given.definition, from: isCallback ? () => origin : from } };
  return { call, source: await openSource(call), bare: await openWith(call, {}) };
}

/** Where a failed statement would spoil a transaction of the app's, it runs behind a savepoint. */
async function recoverably(source: OpenSource, work: (source: OpenSource) => Promise<unknown>): Promise<Failure> {
  try {
    const needsSavepoint = source.isInTransaction && !source.leaveTransaction;
    await (needsSavepoint ? source.transaction?.((inner) => work(inner.source)) : work(source));
    return undefined;
  } catch (error) {
    return { error };
  }
}

/** The probes have failed together, so each is run alone. */
async function findFailures(
  table: OpenTable,
  probes: readonly Probe[],
  run: (probes: readonly Probe[]) => Promise<Failure>,
  findings: Findings,
): Promise<void> {
  const failed = new Set<string>();
  const readable: Probe[] = [];
  for (const probe of probes) {
    if (failed.has(probe.part.name)) continue;
    const failure = await run([probe]);
    if (failure) report(findings, probe, failure.error, table);
    if (failure && probe.isBasic) failed.add(probe.part.name);
    if (!failure && probe.fields && probe.part.column) readable.push(probe);
  }
  // A database joins only so many tables in one statement.
  const together = await run(readable);
  const page = { part: wholeTable, failure: 'Its columns cannot be read together', remedy: 'Show fewer of them.' };
  if (together) report(findings, page, together.error, table);
}

async function checkViews({ name, definition, ctx }: Call, source: OpenSource, findings: Findings): Promise<void> {
  const { views } = definition;
  if (!views) return;
  // No caller is the empty owner, so nobody's views are read.
  const failure = await recoverably(source, () => views.store(ctx as never).load({ owner: '', table: name }));
  if (!failure) return;
  findings.problem(
    { name: 'views()' },
    `The store cannot be read: ${causeOf(failure.error)} mikroOrmViewStore needs ViewEntity among the ORM's entities, and a migration for its table.`,
  );
}

function report(findings: Findings, { part, failure, remedy }: Probe, error: unknown, { definition }: Call): void {
  const reason = definition.orm.recognizeFailure(error)?.reason;
  let advice = reason ? remedy : `This is no answer of a database. Correct the code that threw it. ${giveCaller}`;
  if (reason === 'unavailable' || reason === 'timeout') advice = 'See that the database is up and not locked.';
  findings.problem(part, error instanceof DefinitionError ? error.message : `${failure}: ${causeOf(error)} ${advice}`);
}
