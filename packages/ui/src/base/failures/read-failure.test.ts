import { decodeTableState } from '@rowcall/tables/protocol';
import { createTRPCUntypedClient, httpBatchLink, httpLink } from '@trpc/client';
import { afterEach, expect, test, vi } from 'vitest';
import { z } from 'zod';
import { createFormats } from '../locale/formats.ts';
import { french } from '../locale/french.ts';
import { english } from '../locale/messages.ts';
import type { Locale } from '../locale/use-locale.ts';
import { readFailure } from './read-failure.ts';
import { whileOnline } from './while-online.ts';
import { wordServerText } from './word-server-text.ts';

const inEnglish: Locale = { messages: english, formats: createFormats('en-US'), translate: (text) => text };
const inFrench: Locale = { messages: french, formats: createFormats('fr-FR'), translate: (text) => `app: ${text}` };

const refusal = (httpStatus: number, code: string, message = code): object => ({ message, data: { code, httpStatus } });

afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
});

test.each([
  ['a page of HTML', async () => new Response('<html>', { status: 502 }), 'The server is not available right now.'],
  ['a broken connection', () => Promise.reject(new TypeError('Failed to fetch')), 'The server could not be reached.'],
  ['a time limit', () => Promise.reject(new DOMException('', 'TimeoutError')), 'It took too long.'],
])('after %s the change may have been made', async (_, fetch, message) => {
  for (const link of [httpLink, httpBatchLink]) {
    const client = createTRPCUntypedClient({ links: [link({ url: 'http://localhost/trpc', fetch })] });
    const error = await client.mutation('save').catch((thrown) => thrown);
    expect(readFailure(error, inEnglish)).toEqual({ fields: {}, message, isUncertain: true });
  }
});

test.each([
  [refusal(500, 'INTERNAL_SERVER_ERROR', 'x is not a function'), 'Something went wrong on the server.', false],
  [refusal(400, 'BAD_REQUEST', '[{ "code": "custom" }]'), 'Something went wrong on the server.', false],
  [refusal(403, 'FORBIDDEN'), 'You are not allowed to do this.', false],
  [refusal(408, 'TIMEOUT'), 'It took too long.', false],
  [refusal(502, 'BAD_GATEWAY'), 'The server is not available right now.', true],
  [refusal(400, 'BAD_REQUEST', 'name: another view has it.'), 'Another view has this name.', false],
])('%j is told as %j', (error, message, isUncertain) => {
  expect(readFailure(error, inEnglish)).toEqual({ fields: {}, message, isUncertain });
});

test.each([
  [z.string(), undefined, 'Renseignez ce champ.'],
  [z.string().min(1), '', 'Renseignez ce champ.'],
  [z.string().min(3), '', 'Saisissez au moins 3 caractères.'],
  [z.string().max(2), 'abc', 'Saisissez au plus 2 caractères.'],
  [z.string().length(2), 'abc', 'Saisissez exactement 2 caractères.'],
  [z.number().max(1500.5), 2000, 'Saisissez 1\u202f500,5 ou moins.'],
  [z.number().positive(), 0, 'Saisissez plus de 0.'],
  [z.number().multipleOf(5), 1, 'Saisissez un multiple de 5.'],
  [z.email(), 'a', 'Saisissez une adresse e-mail valide.'],
  [z.enum(['a', 'b']), 'c', 'Choisissez une des options.'],
  ...[z.url(), z.uuid(), z.ipv4(), z.iso.date(), z.e164(), z.string().regex(/^\d{2}$/)].map(
    (schema) => [schema, 'a', 'Le format est incorrect.'] as const,
  ),
  [z.string().refine(() => false), 'a', 'Cette valeur est incorrecte.'],
  [z.string().min(3, 'Say more, for $1.'), '', 'app: Say more, for $1.'],
] as const)('the issue of schema %# is French', (schema, value, expected) => {
  const message = `input.it: ${schema.safeParse(value).error?.issues[0]?.message}`;
  expect(readFailure(refusal(400, 'BAD_REQUEST', message), inFrench).fields).toEqual({ it: expected });
});

test('each reason for leaving out a part of a URL is French', () => {
  const url = 'sort=gone&page=0&size=1&size=2&tz=Mars&where={&lost.eq=1';
  const { ignored } = decodeTableState(url, { columns: [], filters: [] });
  expect(ignored.map(({ reason }) => wordServerText(reason, inFrench))).toEqual([
    'Il n’y a pas de colonne triable «\u00a0gone\u00a0».',
    '«\u00a00\u00a0» n’est pas un entier positif.',
    'Ce paramètre figure plusieurs fois.',
    '«\u00a0Mars\u00a0» n’est pas un fuseau horaire.',
    'Le format est incorrect.',
    'Il n’y a pas de filtre «\u00a0lost\u00a0».',
  ]);
});

test('a request that hangs is given up once the browser stays offline', async () => {
  vi.useFakeTimers();
  const failed = whileOnline(() => new Promise(() => {})).catch((error) => readFailure(error, inEnglish));
  vi.spyOn(navigator, 'onLine', 'get').mockReturnValue(false);
  window.dispatchEvent(new Event('offline'));
  await vi.runAllTimersAsync();
  expect(await failed).toMatchObject({ message: 'You are offline.', isUncertain: true });
});
