// The one way from bytes to text. In a browser the package uses the browser's own decoders, so the page loads no tables.

import { getBOMEncoding, labelToName, normalizeEncoding, TextDecoder } from '@exodus/bytes/encoding-browser.js';

export interface Decoded {
  /** Without its byte order mark. */
  text: string;
  encoding: string;
}

/** How far into a page its declaration is looked for. */
const headBytes = 4096;

/** The standard name for a label such as `CP1251` or `latin1`. Undefined for one that cannot be read. */
export function encodingNamed(label = ''): string | undefined {
  const encoding = normalizeEncoding(label);
  return encoding && encoding !== 'replacement' ? encoding : undefined;
}

/** In the encoding that the byte order mark names, or else the given one. Undefined if the bytes are not text in it. */
export function decode(bytes: Uint8Array, label = 'utf-8'): Decoded | undefined {
  try {
    const decoder = new TextDecoder(getBOMEncoding(bytes) ?? label, { fatal: true });
    const text = decoder.decode(bytes);
    return text.includes('\0') ? undefined : { text, encoding: decoder.encoding };
  } catch {
    return undefined;
  }
}

/** What an XML declaration or an HTML `<meta>` names. One that can be read as ASCII is wrong to name UTF-16. */
export function declaredEncoding(bytes: Uint8Array): string | undefined {
  const head = String.fromCharCode(...bytes.subarray(0, headBytes)).replace(/<!--[^]*?(-->|$)/g, '');
  const label = /(?:^\s*<\?xml\s[^>]*encoding|<meta\s[^>]*charset)\s*=\s*["']?\s*([\w.:-]+)/i.exec(head)?.[1];
  const encoding = encodingNamed(label);
  return encoding?.startsWith('utf-16') ? undefined : encoding;
}

/** Why `decode` refused these bytes, as a sentence. */
export function whyUndecodable(bytes: Uint8Array, label = 'utf-8'): string {
  const marked = getBOMEncoding(bytes);
  const encoding = encodingNamed(marked ?? label);
  if (!encoding) return `\`${label}\` is not the name of an encoding.`;
  const shown = new TextDecoder(encoding).decode(bytes);
  const at = shown.search(/[\0\ufffd]/);
  const line = shown.slice(0, at).split(/\r\n?|\n/).length;
  const name = labelToName(encoding);
  const fault = `${line} is not ${name} text${shown[at] === '\0' ? ': it holds a zero byte' : ''}.`;
  return marked ? `Its byte order mark says ${name}, but line ${fault}` : `Line ${fault}`;
}
