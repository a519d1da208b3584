import type { StandardJSONSchemaV1, StandardSchemaV1 } from '@standard-schema/spec';
import { labelFor } from '../../definition/labels.ts';
import type { InputField } from '../../protocol/index.ts';

interface JsonSchema {
  type?: string | string[];
  properties?: Record<string, JsonSchema>;
  required?: string[];
  anyOf?: JsonSchema[];
  enum?: unknown[];
  format?: string;
  maxLength?: number;
  title?: string;
  description?: string;
  default?: unknown;
}

/** Text that may be longer than this gets a text area. */
const ONE_LINE = 255;

const forms = new WeakMap<StandardSchemaV1, InputField[] | 'custom'>();

/** The form for a schema that can describe itself as JSON Schema and is an object of simple fields. */
export function inputForm(schema: StandardSchemaV1): InputField[] | 'custom' {
  const form = forms.get(schema) ?? describe(schema);
  forms.set(schema, form);
  return form;
}

function describe(schema: StandardSchemaV1): InputField[] | 'custom' {
  const { properties, required = [] } = jsonSchemaOf(schema);
  const fields = Object.entries(properties ?? {}).map(([name, property]) =>
    fieldOf(name, property, required.includes(name)),
  );
  return properties && fields.every((field) => field !== undefined) ? fields : 'custom';
}

function jsonSchemaOf(schema: StandardSchemaV1): JsonSchema {
  const { jsonSchema } = schema['~standard'] as Partial<StandardJSONSchemaV1.Props>;
  try {
    return jsonSchema?.input({ target: 'draft-2020-12' }) ?? {};
  } catch {
    // A schema library throws for a type that JSON Schema lacks, such as a Date. Such an action gets no form.
    return {};
  }
}

function fieldOf(name: string, given: JsonSchema, isRequired: boolean): InputField | undefined {
  const variants = given.anyOf ?? [given.type ?? []].flat().map((type) => ({ ...given, type }));
  const [only, ...others] = (variants.length > 0 ? variants : [given]).filter(({ type }) => type !== 'null');
  const nullable = variants.some(({ type }) => type === 'null');
  const { title, description, default: initial, ...property } = { ...only, ...given, type: only?.type };
  const type = others.length === 0 ? controlFor(property) : undefined;
  const values = property.enum?.filter((value) => typeof value === 'string' || typeof value === 'number');
  return (
    type && {
      name,
      label: title ?? labelFor(name),
      type,
      required: isRequired && !nullable,
      nullable,
      ...(description && { hint: description }),
      ...(values && { choices: values.map((value) => ({ value, label: labelFor(String(value)) })) }),
      ...(initial !== undefined && { default: initial }),
    }
  );
}

function controlFor({ type, format, maxLength = 0, enum: values }: JsonSchema): InputField['type'] | undefined {
  if (type === 'boolean') return type;
  if (values) return 'choice';
  if (type === 'number' || type === 'integer') return type;
  if (type !== 'string') return undefined;
  if (format === 'email' || format === 'date') return format;
  if (format === 'uri') return 'url';
  return maxLength > ONE_LINE ? 'longText' : 'text';
}
