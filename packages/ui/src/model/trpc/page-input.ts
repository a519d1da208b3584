import type { TableInput } from '@rowcall/tables/protocol';

/** How the server component and the browser both ask for a page: without waiting for its count. */
export function pageInput(searchParams: string): TableInput {
  return { searchParams, deferCount: true };
}
