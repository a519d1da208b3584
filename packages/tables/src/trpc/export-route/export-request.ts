import { defaultLimits } from '../../definition/limits.ts';
import { badRequest, quoted } from '../../errors/bad-request.ts';
import type { GroupKey } from '../../protocol/groups.ts';
import type { ExportScope, RowKey } from '../../protocol/index.ts';
import { pickTableParams } from '../../protocol/index.ts';
import { isPlainObject } from '../../protocol/plain-object.ts';
import { readWithin } from '../../protocol/url-groups.ts';
import type { Field } from '../../query/field.ts';
import { checkInputSize } from '../../request/check-input-size.ts';
import type { OpenTable } from '../../request/open-table.ts';

/** The input of the table's procedure. A page or a cursor counts only if that page is what is asked for. */
export function inputOf(params: URLSearchParams): object {
  const state = new URLSearchParams(params);
  if (params.get('rows') !== 'page') for (const name of ['page', 'size', 'cursor']) state.delete(name);
  const input = jsonObject(params, 'input');
  checkInputSize(input, defaultLimits.inputValues);
  return { ...input, searchParams: pickTableParams(state) };
}

/** Reads what `encodeExportScope` wrote. */
export function scopeOf(params: URLSearchParams, { key: fields, limits, columns }: OpenTable): ExportScope {
  const rows = params.get('rows') ?? (params.has('key') ? 'selected' : 'all');
  if (rows !== 'all' && rows !== 'page' && rows !== 'selected' && rows !== 'groups')
    throw badRequest('rows', `it is all, page, selected or groups, not ${quoted(rows)}.`);
  const keys = (name: string): RowKey[] => {
    const texts = params.getAll(name);
    if (texts.length > limits.selectionKeys) throw badRequest(name, `it has at most ${limits.selectionKeys} keys.`);
    return texts.map((text) => {
      const parts = fields.length === 1 ? undefined : parseJson(name, text);
      return (
        Array.isArray(parts) ? parts.map((part, index) => typed(part, fields[index])) : typed(text, fields[0])
      ) as RowKey;
    });
  };
  const groups = (name: string): GroupKey[][] | undefined => {
    try {
      return params.has(name) ? params.getAll(name).filter(Boolean).map(readWithin) : undefined;
    } catch (error) {
      throw badRequest(name, (error as Error).message);
    }
  };
  return {
    rows: rows === 'selected' ? 'all' : rows,
    // These names are the app's, unless the table has a groupable column.
    ...(columns.some(({ description }) => description.grouping) && {
      groups: groups('group'),
      exceptGroups: groups('exceptGroup'),
      also: params.has('also') ? keys('also') : undefined,
    }),
    keys: rows === 'selected' || params.has('key') ? keys('key') : undefined,
    except: keys('except'),
    columns: params.get('columns')?.split(','),
    labels: jsonObject(params, 'labels') as Record<string, string>,
  };
}

/** A part of a key in its field's type. What cannot be one stays as it is, to be refused with the other bad keys. */
function typed(part: unknown, field: Field | undefined): unknown {
  const { type, isKey } = field ?? {};
  if (type === 'dateTime' && typeof part === 'string') {
    // Any other instant is the database's own text, which a `Date` would cut short or read in the server's zone.
    const fitsDate = /T\d\d:\d\d(:\d\d(\.\d{1,3})?)?(Z|[+-]\d\d:\d\d)$/.test(part);
    return fitsDate || !isKey ? new Date(part) : part;
  }
  if (type === 'boolean' && (part === 'true' || part === 'false')) return part === 'true';
  return part;
}

function jsonObject(params: URLSearchParams, name: string): Record<string, unknown> {
  const value = parseJson(name, params.get(name) ?? '{}');
  if (!isPlainObject(value)) throw badRequest(name, 'a JSON object is expected.');
  return value;
}

function parseJson(name: string, text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw badRequest(name, 'it is not valid JSON.');
  }
}
