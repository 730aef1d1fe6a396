// What each node of the two grammars is highlighted as, in the editor and wherever source is only shown.

import { styleTags, tags } from '@lezer/highlight';

export const promptTags = styleTags({
  'DirectiveName TextDirectiveName In Nearest': tags.keyword,
  Comment: tags.lineComment,
  'FenceOpen FenceClose': tags.monospace,
  Placeholder: tags.special(tags.brace),
  'String LiteralLine': tags.string,
  Regex: tags.regexp,
  Number: tags.number,
  Constant: tags.bool,
  TypeName: tags.typeName,
  'Name Definition BindingName': tags.variableName,
  'Call/Name': tags.function(tags.variableName),
  Property: tags.propertyName,
  Operator: tags.operator,
  Code: tags.labelName,
});

export const claimsTags = styleTags({
  Builtin: tags.keyword,
  Keyword: tags.special(tags.brace),
  'String OpenString': tags.string,
  Number: tags.number,
  Boolean: tags.bool,
  Variable: tags.labelName,
  Comment: tags.lineComment,
});
