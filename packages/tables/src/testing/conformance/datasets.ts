interface Named {
  id: number;
  name: string;
}

/** The main record of the conformance suite. A related row that occurs twice has the same `id` and values. */
export interface ConformanceItem {
  id: number;
  tenant: string;
  name: string | null;
  /** A uuid. */
  code: string | null;
  passwordHash: string;
  stock: number | null;
  active: boolean | null;
  status: 'draft' | 'live' | 'archived' | null;
  views: bigint | null;
  /** A decimal with two digits after the point. */
  price: string | null;
  ratio: number | null;
  /** A date without a time. */
  day: string | null;
  at: Date | null;
  /** An array in the row itself. */
  labels: string[];
  /** An embedded value. */
  address: { city: string | null };
  /** An optional to-one relation, with one of its own. */
  owner: (Named & { team: Named | null }) | null;
  /** Many-to-many, ordered by `id`. */
  tags: Named[];
  /** One-to-many, ordered by `id`. `total` is a decimal like `price`. */
  orders: { id: number; total: string }[];
}

/** What a case asks to have loaded. `key` names the fields that identify a record. */
export type ConformanceData =
  | {
      /** Which set of records it is. */
      name: 'items';
      /** The fields that identify a record. */
      key: readonly ['id'];
      /** What the source must store. */
      records: ConformanceItem[];
    }
  | { name: 'accounts'; key: readonly ['id']; records: { id: bigint; name: string }[] }
  | {
      name: 'lines';
      key: readonly ['invoice', 'position'];
      records: { invoice: string; position: number; amount: number | null }[];
    };

/** Items numbered from 1, with NULL or nothing wherever the case does not care. */
export function itemsOf(partial: readonly Partial<ConformanceItem>[]): ConformanceItem[] {
  return partial.map((given, index) => ({
    id: index + 1,
    tenant: 'acme',
    name: null,
    code: null,
    passwordHash: 'secret',
    stock: null,
    active: null,
    status: null,
    views: null,
    price: null,
    ratio: null,
    day: null,
    at: null,
    labels: [],
    address: { city: null },
    owner: null,
    tags: [],
    orders: [],
    ...given,
  }));
}

/** One item for each value of a field. */
export function each<Name extends keyof ConformanceItem>(
  name: Name,
  ...values: ConformanceItem[Name][]
): Partial<ConformanceItem>[] {
  return values.map((value) => ({ [name]: value }));
}
