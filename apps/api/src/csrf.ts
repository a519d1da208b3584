/** The request header in which the web app passes on a browser's CSRF token. */
export const csrfHeader = 'x-demo-csrf';

/** The hidden field in which a form action sends the token back. */
export const csrfField = '_csrf';
