declare module '*.grammar' {
  export const parser: import('@lezer/lr').LRParser;
}

declare module '*/parlance.grammar.terms' {
  export const Arguments: number,
    Binding: number,
    BindingName: number,
    Blank: number,
    blockEnd: number,
    Comment: number,
    Directive: number,
    DirectiveName: number,
    Fence: number,
    FenceClose: number,
    fenceCut: number,
    FenceOpen: number,
    FieldLine: number,
    leadingText: number,
    Line: number,
    lineEnd: number,
    LiteralLine: number,
    Placeholder: number,
    PlainLine: number,
    text: number,
    TextDirectiveName: number;
}

declare module '*/claims.grammar.terms' {
  export const Boolean: number,
    Builtin: number,
    close: number,
    Dialect_damaged: number,
    Keyword: number,
    Number: number,
    open: number,
    OpenString: number,
    String: number,
    TooDeep: number,
    Unclosed: number,
    Variable: number;
}
