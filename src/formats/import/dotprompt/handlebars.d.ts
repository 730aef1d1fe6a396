/// <reference types="handlebars" />

// The parser alone. The package's entry would bring the compiler, which makes code from text.
declare module 'handlebars/dist/cjs/handlebars/compiler/base.js' {
  export function parse(template: string): hbs.AST.Program;
}
