export { fromBase64, toBase64 } from '../../core/base/base64.ts';
export { catalogue } from '../../core/base/catalogue.ts';
export type { Diagnostic, Edit } from '../../core/base/diagnostic.ts';
export {
  builtinAt,
  filesOf,
  folderOf,
  isBinaryPath,
  isClaimsPath,
  isDocumentPath,
  isHiddenPath,
  isPromptPath,
  isWebPagePath,
  libraryFolder,
  manifestPath,
  noFiles,
  notText,
  overlaid,
  readDocument,
  resolvePath,
  withLibrary,
  type Files,
} from '../../core/base/files.ts';
export { isObject, own, tryJson, type Json, type JsonObject } from '../../core/base/json.ts';
export { limits } from '../../core/base/limits.ts';
export { asOneText, imagePaths, type Message } from '../../core/base/message.ts';
export { listNames } from '../../core/base/names.ts';
export { parseJson } from '../../core/base/numbers.ts';
export { once } from '../../core/base/once.ts';
export { freePath, pathKey } from '../../core/base/paths.ts';
export type { Problem } from '../../core/base/problem.ts';
export { megabytes, mostFiles } from '../../core/base/refusal.ts';
export { providerIds, type ModelSettings, type ProviderId } from '../../core/base/settings.ts';
export { excerpt, lineEndAt, normalizeSource } from '../../core/base/source.ts';
export { textOfFile } from '../../core/base/sources.ts';
export { nearest } from '../../core/base/suggest.ts';
