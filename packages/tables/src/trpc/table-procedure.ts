import { type AnyTRPCMiddlewareFunction, TRPCError } from '@trpc/server';
import type { BaseProcedure, Hook, ResolverOptions, TableDefinition } from '../definition/table-definition.ts';
import type { Endpoint } from '../endpoints/endpoint.ts';
import { badRequest, quoted } from '../errors/bad-request.ts';
import { DefinitionError } from '../errors/definition-error.ts';
import { isPlainObject } from '../protocol/plain-object.ts';
import type { Call } from '../request/call.ts';
import { stateFields } from '../request/check-state.ts';
import type { BoundParser } from '../request/custom-input.ts';
import { openTable } from '../request/open-table.ts';
import { plainError, withPlainErrors } from '../request/plain-error.ts';

const hooksKey: unique symbol = Symbol('rowcall.hooks');

/** Middleware unwinds in reverse, but hooks run in order in both phases. So each only joins a list in the context. */
function hookMiddleware(hook: Hook): AnyTRPCMiddlewareFunction {
  return ({ ctx, next }) => next({ ctx: { [hooksKey]: [...ctx[hooksKey], hook] } });
}

/** A context that a hook passes to another table's caller must not bring this table's hooks along. */
const startHooks: AnyTRPCMiddlewareFunction = ({ next }) => next({ ctx: { [hooksKey]: [] } });

/** The one way from a request to a table: the app's procedure, the middleware, the hooks, then the endpoint. */
export function tableProcedure(name: string, definition: TableDefinition, endpoint: Endpoint): object {
  return callProcedure(name, definition, endpoint, (call) =>
    withPlainErrors(call, async () => endpoint.resolve(await openTable(call))).catch((error) => {
      throw withLikelyCause(error, definition);
    }),
  );
}

/** Adds the ORM's warning about the entity, if it has one, to an error that is no refusal. */
function withLikelyCause(error: unknown, { orm, from }: TableDefinition): unknown {
  const warning = orm.warningOf(from);
  const isFault =
    error instanceof DefinitionError || (error instanceof TRPCError && error.code === 'INTERNAL_SERVER_ERROR');
  if (warning && isFault) error.message += ` ${warning}`;
  return error;
}

/** A procedure that gives `resolve` each call that has passed the middleware. The table is not yet open. */
export function callProcedure(
  name: string,
  definition: TableDefinition,
  endpoint: Omit<Endpoint, 'resolve'>,
  resolve: (call: Call) => unknown,
): object {
  const { parse } = endpoint;
  const expand = definition.parseInput && endpoint.expand;
  const fields = endpoint.fields.filter((field) => field !== 'customInput' || expand);
  const ownFields = (raw: unknown): Record<string, unknown> =>
    Object.fromEntries(Object.entries(asObject(raw)).filter(([field]) => fields.includes(field)));
  // tRPC gives an input parser no context, so the table's parser runs in a middleware in the same place.
  const parsing: AnyTRPCMiddlewareFunction = async ({ ctx, input, getRawInput, signal, next }) => {
    const parser = bindParser({ name, definition, ctx, input, hooks: [], signal });
    const raw = await getRawInput();
    const own = expand ? await expand(ownFields(raw), parser) : await parser.parse(raw);
    return next({ input: { ...input, ...own } });
  };
  const withInput =
    parse || expand ? definition.procedure.input(() => ({})).use(parsing) : definition.procedure.input(ownFields);
  const start = withInput.use(startHooks);
  const procedure = definition.steps.reduce<BaseProcedure>(
    (built, step) => built.use('hook' in step ? hookMiddleware(step.hook) : step.middleware),
    start,
  );
  return procedure[endpoint.type](async ({ ctx, input, signal, getRawInput }: ResolverOptions) => {
    if (!parse) refuseUnknown(asObject(await getRawInput()), fields, input);
    const hooks = (ctx as { [hooksKey]: Hook[] })[hooksKey];
    return resolve({ name, definition, ctx, input, hooks, signal });
  });
}

function bindParser(call: Call): BoundParser {
  const parse = call.definition.parseInput as (input: unknown, ctx?: object) => unknown;
  return {
    async parse(input) {
      try {
        // A second parameter with a default of its own, which `length` does not count, must keep that default.
        const state = asObject(await (parse.length === 1 ? parse(input) : parse(input, call.ctx)));
        refuseUnknown(state, stateFields, {});
        return Object.fromEntries(Object.entries(state).filter(([field]) => stateFields.includes(field)));
      } catch (cause) {
        const message = `The table "${call.name}" could not be read.`;
        throw plainError(cause, call, message) ?? new TRPCError({ code: 'BAD_REQUEST', cause });
      }
    },
  };
}

function asObject(input: unknown): Record<string, unknown> {
  if (input === undefined || input === null) return {};
  if (!isPlainObject(input)) throw badRequest('input', `an object is expected, not ${quoted(input)}.`);
  return input;
}

/** A field is known if it is ours, or if the app's own procedure has taken it. */
function refuseUnknown(given: Record<string, unknown>, fields: readonly string[], taken: object): void {
  const unknown = Object.keys(given).find(
    // React Query's infinite queries add "direction" by themselves; a cursor holds its own.
    (field) =>
      !fields.includes(field) &&
      !Object.hasOwn(taken, field) &&
      given[field] !== undefined &&
      !(field === 'direction' && (given[field] === 'forward' || given[field] === 'backward')),
  );
  if (unknown === undefined) return;
  const hint =
    unknown === 'json'
      ? ' The client uses superjson, so the server needs it too: initTRPC.create({ transformer: superjson }).'
      : '';
  throw badRequest(unknown.slice(0, 100), `there is no such field. There are ${fields.join(', ')}.${hint}`);
}
