/** Why a request failed. */
export interface FailureMessages {
  offline: string;
  /** The browser is online, but nothing came back that it could read. */
  noAnswer: string;
  serverUnavailable: string;
  serverFailed: string;
  tookTooLong: string;
  signedOut: string;
  notAllowed: string;
  tooBusy: string;
}

export const englishFailureMessages: FailureMessages = {
  offline: 'You are offline.',
  noAnswer: 'The server could not be reached.',
  serverUnavailable: 'The server is not available right now.',
  serverFailed: 'Something went wrong on the server.',
  tookTooLong: 'It took too long. A narrower search or filter may help.',
  signedOut: 'You are signed out. Sign in again.',
  notAllowed: 'You are not allowed to do this.',
  tooBusy: 'The server is busy. Try again in a moment.',
};
