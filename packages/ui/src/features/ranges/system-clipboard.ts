import type { Clip } from './write-clipboard.ts';

export function clipOf({ clipboardData }: ClipboardEvent): Clip {
  return { text: clipboardData?.getData('text/plain') ?? '', html: clipboardData?.getData('text/html') ?? '' };
}

export function giveClip(event: ClipboardEvent, { text, html }: Clip): void {
  event.preventDefault();
  event.clipboardData?.setData('text/plain', text);
  event.clipboardData?.setData('text/html', html);
}

/** For a button. The old command comes first, because it works without HTTPS and leaves the HTML as it is. */
export async function writeSystemClipboard(clip: Clip): Promise<void> {
  let isWritten = false;
  const write = (event: ClipboardEvent): void => {
    giveClip(event, clip);
    isWritten = true;
  };
  window.addEventListener('copy', write, true);
  document.execCommand?.('copy');
  window.removeEventListener('copy', write, true);
  if (isWritten) return;
  const blobs = Object.entries({ 'text/plain': clip.text, 'text/html': clip.html }).map(([type, content]) => [
    type,
    new Blob([content], { type }),
  ]);
  await navigator.clipboard.write([new ClipboardItem(Object.fromEntries(blobs))]);
}

/** For a button. The browser may ask the person first, and refuses without HTTPS. */
export async function readSystemClipboard(): Promise<Clip> {
  const [item] = await navigator.clipboard.read();
  const read = async (type: string): Promise<string> =>
    item?.types.includes(type) ? (await item.getType(type)).text() : '';
  return { text: await read('text/plain'), html: await read('text/html') };
}
