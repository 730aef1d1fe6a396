export { decodeFile, mayBeText, whyNotText } from '../../documents/decode.ts';
export { encodeLike, withLineEndsOf } from '../../documents/encode.ts';
export { decode, encodingNamed, whyUndecodable, type Decoded } from '../../documents/encodings.ts';
export { extract, looksLikeDocument } from '../../documents/extract.ts';
export { patienceMs, refused, type DocumentText, type Extraction } from '../../documents/extraction.ts';
export { visitTable } from '../../documents/sheets/read.ts';
