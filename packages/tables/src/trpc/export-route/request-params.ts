import { TRPCError } from '@trpc/server';

const MAX_LENGTH = 1_000_000;

/** The parameters of the URL, and then those of a posted form. */
export async function requestParams(request: Request): Promise<URLSearchParams> {
  refuseTooLarge(request.url);
  const params = new URLSearchParams(new URL(request.url).search);
  if (request.method === 'GET' || request.method === 'HEAD') return params;
  if (request.method !== 'POST') throw new TRPCError({ code: 'METHOD_NOT_SUPPORTED', message: 'Use GET or POST.' });
  if (!request.headers.get('content-type')?.startsWith('application/x-www-form-urlencoded')) {
    throw new TRPCError({
      code: 'UNSUPPORTED_MEDIA_TYPE',
      message: 'Post the parameters as application/x-www-form-urlencoded.',
    });
  }
  let body = '';
  for await (const text of request.body?.pipeThrough(new TextDecoderStream()) ?? []) {
    body += text;
    refuseTooLarge(body);
  }
  for (const [name, value] of new URLSearchParams(body)) params.append(name, value);
  return params;
}

function refuseTooLarge(text: string): void {
  if (text.length > MAX_LENGTH) {
    throw new TRPCError({ code: 'PAYLOAD_TOO_LARGE', message: 'The parameters are larger than 1 MB.' });
  }
}
