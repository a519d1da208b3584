import type { StandardSchemaV1 } from '@standard-schema/spec';
import { TRPCError } from '@trpc/server';
import type { ActionCall, ActionDefinition, ActionSettings } from '../../definition/actions/action-definition.ts';
import { badRequest } from '../../errors/bad-request.ts';
import { DefinitionError } from '../../errors/definition-error.ts';
import type { ActionContext, ActionOutcome } from '../../protocol/index.ts';
import { shorten } from '../../protocol/shorten.ts';
import type { SourceRow } from '../../query/source.ts';
import { checkInputSize } from '../../request/check-input-size.ts';
import { checkKey, type Key, rowsOfKeys } from '../../request/check-keys.ts';
import { checkSelection } from '../../request/check-selection.ts';
import { Projection } from '../../request/columns/projection.ts';
import type { OpenTable } from '../../request/open-table.ts';
import { plainError } from '../../request/plain-error.ts';
import { lockedChunks, lockKeys } from './lock-selection.ts';
import { argumentsFor, settingsOf } from './offer-actions.ts';
import { inTransaction } from './transaction.ts';

export const actionFields: Readonly<Record<ActionContext, readonly string[]>> = {
  global: ['input'],
  row: ['key', 'input'],
  batch: ['selection', 'input'],
};

interface Mutation {
  readonly menus: readonly ActionDefinition[];
  readonly action: ActionDefinition;
}

type Runnable = ActionSettings & Required<Pick<ActionSettings, 'run'>>;

export async function runAction(table: OpenTable, mutation: Mutation): Promise<ActionOutcome> {
  checkInputSize(table.input.input, table.limits.inputValues);
  try {
    return await { global: runGlobal, row: runOnRow, batch: runBatch }[mutation.action.context](table, mutation);
  } catch (error) {
    throw plainError(error, table, `The action "${mutation.action.name}" failed in the database.`) ?? error;
  }
}

async function runGlobal(table: OpenTable, mutation: Mutation): Promise<ActionOutcome> {
  const settings = permitted(table, mutation, () => [table.ctx]);
  const input = await parseInput(settings, table.input.input);
  return inTransaction(table, async ({ ctx }, { handle }) => {
    await authorize(settings, { ctx, ...handle, input });
    return { affected: 0, skipped: 0, result: await settings.run({ ctx, ...handle, input }) };
  });
}

function runOnRow(outer: OpenTable, mutation: Mutation): Promise<ActionOutcome> {
  const key = checkKey(outer, outer.input.key, 'key');
  return inTransaction(outer, async (table, { handle, lock }) => {
    const projection = new Projection(table.source, table.ctx);
    const readers = new Map(
      [...mutation.menus, mutation.action].map((one) => [one, argumentsFor(table, one, projection)]),
    );
    const [row] = await load(table, projection, await lockKeys(table, [key], lock));
    if (!row) throw new TRPCError({ code: 'NOT_FOUND', message: 'There is no such row.' });
    const settings = permitted(table, mutation, (one) => readers.get(one)?.(row) ?? []);
    const call = {
      ctx: table.ctx,
      ...handle,
      input: await parseInput(settings, table.input.input),
      record: row.record,
    };
    await authorize(settings, call);
    return { affected: 1, skipped: 0, result: await settings.run(call) };
  });
}

async function runBatch(outer: OpenTable, mutation: Mutation): Promise<ActionOutcome> {
  const settings = permitted(outer, mutation, () => [outer.ctx]);
  const selection = checkSelection(outer, outer.input.selection);
  const input = await parseInput(settings, outer.input.input);
  return inTransaction(outer, async (table, { handle, lock, settle }) => {
    const call = { ctx: table.ctx, ...handle, input };
    const outcome: ActionOutcome = { affected: 0, skipped: 0, result: undefined };
    for await (const { size, keys } of lockedChunks(table, selection, lock)) {
      const records: unknown[] = [];
      for (const { record } of await load(table, new Projection(table.source, table.ctx), keys)) {
        if (await isAuthorized(settings, { ...call, record })) records.push(record);
      }
      outcome.skipped += size - records.length;
      if (records.length > 0) {
        const isFirst = outcome.affected === 0;
        outcome.affected += records.length;
        const result = await settings.run({ ...call, records });
        outcome.result = isFirst || !settings.combine ? result : settings.combine(outcome.result, result);
      }
      await settle();
    }
    return outcome;
  });
}

/** Rows are found through the table's scope, so a key outside it is like one that does not exist. */
async function load(table: OpenTable, projection: Projection, keys: readonly Key[]): Promise<readonly SourceRow[]> {
  if (keys.length === 0) return [];
  projection.record(undefined);
  return rowsOfKeys(table, keys, projection.wanted(table.populate));
}

/** The action's settings, if it and the menus around it are visible and enabled. */
function permitted(
  table: OpenTable,
  { menus, action }: Mutation,
  from: (action: ActionDefinition) => unknown[],
): Runnable {
  const all = [...menus, action].map((one) => settingsOf(table, one, from(one)));
  if (all.some(({ visible }) => visible === false)) throw forbidden();
  for (const { disabled } of all) if (disabled) throw forbidden(disabled === true ? undefined : disabled);
  const settings = all.at(-1);
  if (!settings?.run) throw new DefinitionError(`The mutation "${action.name}" needs "run".`);
  return { ...settings, run: settings.run };
}

async function isAuthorized(settings: ActionSettings, call: ActionCall): Promise<boolean> {
  return !settings.authorize || Boolean(await settings.authorize(call));
}

async function authorize(settings: ActionSettings, call: ActionCall): Promise<void> {
  if (!(await isAuthorized(settings, call))) throw forbidden();
}

function forbidden(message = 'You may not do this.'): TRPCError {
  return new TRPCError({ code: 'FORBIDDEN', message });
}

async function parseInput({ input: schema }: ActionSettings, given: unknown): Promise<unknown> {
  if (!schema) {
    if (given !== undefined && given !== null) throw badRequest('input', 'this action takes none.');
    return undefined;
  }
  const parsed = await schema['~standard'].validate(given);
  if (!parsed.issues) return parsed.value;
  const lines = parsed.issues.slice(0, 100).map(issueLine);
  throw new TRPCError({ code: 'BAD_REQUEST', message: shorten(lines.join('\n'), 8000) });
}

/** Both a path and a message may quote the input. */
function issueLine({ path = [], message }: StandardSchemaV1.Issue): string {
  const steps = path.map((step) => String(typeof step === 'object' ? step.key : step));
  return `${shorten(['input', ...steps].join('.'), 200)}: ${shorten(message, 500)}`.replace(/\s*\n\s*/g, ' ');
}
