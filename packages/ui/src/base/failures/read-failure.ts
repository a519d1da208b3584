export interface Failure {
  /** By the field's dotted path. */
  fields: Readonly<Record<string, string>>;
  /** What belongs to no field. */
  message: string;
  code?: string;
}

/** Splits a mutation's error into the lines `input.<field>: message` of a `BAD_REQUEST`, and the rest. */
export function readFailure(error: unknown): Failure {
  const { message = '', data } = Object(error) as { message?: string; data?: { code?: string } };
  const fields = new Map<string, string>();
  const rest: string[] = [];
  for (const line of message.split('\n')) {
    const [, field, text = line] = (data?.code === 'BAD_REQUEST' && /^input(?:\.(.+?))?: (.*)$/.exec(line)) || [];
    if (field === undefined) rest.push(text);
    else if (!fields.has(field)) fields.set(field, text);
  }
  return { fields: Object.fromEntries(fields), message: rest.join(' '), code: data?.code };
}
