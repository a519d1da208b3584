import { TRPCError } from '@trpc/server';
import { DefinitionError } from '../errors/definition-error.ts';
import type { OpenSource } from '../query/source.ts';
import type { Call } from './call.ts';
import { plainError } from './plain-error.ts';

/** A database's error can quote SQL and data, so it goes to the log and the caller gets a plain one. */
export function guardSource(source: OpenSource, call: Call): OpenSource {
  const { name, definition, signal } = call;
  const message = `The table "${name}" could not be read.`;
  const refuse = (cause: unknown): never => {
    if (cause instanceof TRPCError && cause.cause) definition.onError(cause.cause, { name });
    if (cause instanceof TRPCError || cause instanceof DefinitionError) throw cause;
    if (signal?.aborted) throw new TRPCError({ code: 'CLIENT_CLOSED_REQUEST', message: 'The request was cancelled.' });
    const plain = plainError(cause, call, message);
    if (plain) throw plain;
    definition.onError(cause, { name });
    throw new TRPCError({ code: 'INTERNAL_SERVER_ERROR', message, cause });
  };
  const guarded =
    <Query, Result>(read: (query: Query) => Promise<Result>) =>
    async (query: Query): Promise<Result> => {
      try {
        return await read.call(source, query);
      } catch (cause) {
        return refuse(cause);
      }
    };
  const { stream } = source;
  return {
    key: source.key,
    cursors: source.cursors,
    schema: source.schema,
    interprets: source.interprets,
    tieBreakers: source.tieBreakers,
    canPopulate: source.canPopulate?.bind(source),
    partsOf: source.partsOf,
    missingPathHint: source.missingPathHint,
    writing: source.writing,
    related: source.related,
    leaveTransaction: source.leaveTransaction,
    explain: source.explain?.bind(source),
    transaction: source.transaction?.bind(source),
    describe: (path, expected) => source.describe(path, expected),
    page: guarded(source.page),
    count: guarded(source.count),
    facets: source.facets && guarded(source.facets),
    summaries: source.summaries && guarded(source.summaries),
    groups: source.groups && guarded(source.groups),
    stream:
      stream &&
      async function* (query) {
        try {
          yield* stream.call(source, query);
        } catch (cause) {
          refuse(cause);
        }
      },
  };
}
