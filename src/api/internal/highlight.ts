// Apart from the rest, as loading it builds two parsers that only the language server needs.
export { highlight } from '../../core/services/highlight.ts';
