import { connect } from 'node:net';

/** A client of node-postgres. */
export interface CancellableClient {
  readonly host: string;
  readonly port: number;
  readonly processID: number;
  readonly secretKey: number;
}

/** The code that marks a CancelRequest in PostgreSQL's protocol. */
const CANCEL_REQUEST = 80877102;

/** A pooler drops the request while the statement still waits for a server, so it is sent again this often. */
const REPEAT_AFTER = 500;

/** Settles only once the last request has been served, so that none can hit the client's next statement. */
export async function untilCancelled<Result>(
  client: CancellableClient,
  statement: Promise<Result>,
  signal: AbortSignal,
): Promise<Result> {
  const requests: Promise<void>[] = [];
  let timer: NodeJS.Timeout | undefined;
  const cancel = (): void => {
    requests.push(requestCancel(client));
    timer = setTimeout(cancel, REPEAT_AFTER).unref();
  };
  signal.addEventListener('abort', cancel);
  try {
    return await statement;
  } finally {
    signal.removeEventListener('abort', cancel);
    clearTimeout(timer);
    await Promise.all(requests);
  }
}

/** The other end answers by closing the socket. */
function requestCancel({ host, port, processID, secretKey }: CancellableClient): Promise<void> {
  const message = Buffer.alloc(16);
  for (const [index, value] of [16, CANCEL_REQUEST, processID, secretKey].entries())
    message.writeInt32BE(value, 4 * index);
  const socket = host.startsWith('/') ? connect(`${host}/.s.PGSQL.${port}`) : connect(port, host);
  socket.setTimeout(5000, () => socket.destroy());
  socket.resume().write(message);
  return new Promise((resolve) => socket.on('error', () => {}).on('close', () => resolve()));
}
