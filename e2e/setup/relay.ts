import { createServer, request as send } from 'node:http';
import { csrfHeader } from '../../apps/api/src/csrf.ts';
import { apiPort, host, relayPort, slow } from './settings.ts';

// Stands between the web app and the API, where a browser cannot intercept, and makes one browser's procedures slow.
createServer((request, response) => {
  const { url: path, method, headers } = request;
  const forward = (): void => {
    const upstream = send({ host, port: apiPort, path, method, headers, agent: false }, (answer) => {
      answer.pipe(response.writeHead(answer.statusCode ?? 502, answer.headers));
    });
    request.pipe(upstream.on('error', () => response.destroy()));
  };
  if (headers[csrfHeader] === slow.token && path?.startsWith('/trpc/tables.')) setTimeout(forward, slow.delay);
  else forward();
})
  .listen(Number(relayPort), host)
  .unref();
