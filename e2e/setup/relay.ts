import { createServer, request as send } from 'node:http';
import { csrfHeader } from '../../apps/api/src/csrf.ts';
import { createTimingOutServer } from '../../apps/api/src/testing/timing-out.ts';
import { apiPort, host, relayPort, slow, timingOut } from './settings.ts';

const timingOutServer = createTimingOutServer();
const timeouts = new Map<string, number>();

// Stands between the web app and the API, where a browser cannot intercept, and makes one browser's procedures slow.
createServer((request, response) => {
  const { url: path = '', method, headers } = request;
  const token = String(headers[csrfHeader]);
  const isPage = path.startsWith('/trpc/tables.');
  const forward = (): void => {
    const upstream = send({ host, port: apiPort, path, method, headers, agent: false }, (answer) => {
      answer.pipe(response.writeHead(answer.statusCode ?? 502, answer.headers));
    });
    request.pipe(upstream.on('error', () => response.destroy()));
  };
  if (path === '/timeouts') response.end(String(timeouts.get(token) ?? 0));
  else if (isPage && token.startsWith(timingOut)) {
    timeouts.set(token, (timeouts.get(token) ?? 0) + 1);
    timingOutServer.emit('request', request, response);
  } else if (isPage && token === slow.token) setTimeout(forward, slow.delay);
  else forward();
})
  .listen(Number(relayPort), host)
  .unref();
