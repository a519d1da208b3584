// Facets, groups, exports and selections keep their standard input on a table with a parser. A request in the app's own shape
// comes in a field of its own, because the two shapes may share names and could not be told apart.
import { badRequest } from '../errors/bad-request.ts';
import { isPlainObject } from '../protocol/plain-object.ts';
import { matchingFields } from './check-state.ts';

type Fields = Record<string, unknown>;

/** A table's parser, with one request's context. */
export interface BoundParser {
  parse(input: unknown): Promise<Fields>;
}

export type ExpandInput = (input: Fields, parser: BoundParser) => Promise<Fields>;

/** The `matching` of a selection that has met the parser. No request can spell one. */
export class ParsedMatching {
  readonly parsed: Fields;

  constructor(parsed: Fields) {
    this.parsed = choosingRows(parsed);
  }
}

/** For facets and groups. A group can be named beside the app's own input, which may know of none. */
export async function expandMatching({ customInput, ...rest }: Fields, parser: BoundParser): Promise<Fields> {
  if (customInput === undefined) return rest;
  refuseBeside(
    'customInput',
    matchingFields.find((field) => field !== 'within' && rest[field] !== undefined),
  );
  const parsed = choosingRows(await parser.parse(customInput));
  if (rest.within !== undefined && parsed.within !== undefined) refuseBeside('customInput', 'within');
  return { ...rest, ...parsed, within: rest.within ?? parsed.within };
}

/** As in a table's URL, a page or a cursor counts only if that page is what is exported. */
export function expandExport(isOfPage: boolean): ExpandInput {
  return async ({ customInput, ...rest }, parser) => {
    if (customInput === undefined) return rest;
    const [parameter] = new URLSearchParams(String(rest.searchParams)).keys();
    refuseBeside('customInput', parameter ?? Object.keys(rest).find((field) => field !== 'searchParams'));
    const state = await parser.parse(customInput);
    // An app's procedure that lets unknown fields pass has kept the empty `searchParams`.
    return { searchParams: undefined, ...(isOfPage ? state : withoutWindow(state)) };
  };
}

export async function expandSelection(input: Fields, parser: BoundParser): Promise<Fields> {
  const { selection } = input;
  if (!isPlainObject(selection) || !isPlainObject(selection.matching)) return input;
  const { customInput, ...standard } = selection.matching;
  if (customInput === undefined) return { ...input, selection: { ...selection, matching: standard } };
  refuseBeside(
    'selection.matching.customInput',
    Object.keys(standard).find((field) => standard[field] !== undefined),
  );
  return { ...input, selection: { ...selection, matching: new ParsedMatching(await parser.parse(customInput)) } };
}

function choosingRows({ sort: _sort, deferCount: _deferCount, ...state }: Fields): Fields {
  return withoutWindow(state);
}

function withoutWindow({ page: _page, pageSize: _pageSize, cursor: _cursor, ...state }: Fields): Fields {
  if (typeof state.searchParams !== 'string') return state;
  const parameters = new URLSearchParams(state.searchParams);
  for (const name of ['page', 'size', 'cursor']) parameters.delete(name);
  return { ...state, searchParams: String(parameters) };
}

function refuseBeside(at: string, other: string | undefined): void {
  if (other !== undefined)
    throw badRequest(at, `it stands for the whole state, so "${other.slice(0, 100)}" cannot be given beside it.`);
}
