import type { Json } from '../../base/json.ts';
import type { Expression } from '../../syntax/ast.ts';
import { BadSchema, fromSchema } from '../../types/from-schema.ts';
import { anyType, type Type } from '../../types/type.ts';
import type { Checker } from './checker.ts';
import { readNamed } from './files.ts';

/** The type of `schema("file.json")`. */
export function resolveSchema(name: Expression, checker: Checker): Type {
  const file = readNamed(name, checker);
  if (!file) return anyType;
  const checkPattern = (pattern: string): void => {
    const compiled = checker.regex?.(pattern, '');
    if (typeof compiled === 'string') throw new BadSchema(`in the pattern \`${pattern}\`, ${compiled}`);
  };
  try {
    const schema = JSON.parse(file.text) as Json;
    const type = checker.schemas.get(file.path) ?? fromSchema(schema, checker.types, checkPattern);
    if (!checker.schemas.has(file.path)) checker.hashed.push(`schema ${JSON.stringify(type.exact)}`);
    checker.schemas.set(file.path, type);
    return type;
  } catch (thrown) {
    if (!(thrown instanceof BadSchema || thrown instanceof SyntaxError)) throw thrown;
    checker.reporter.report(
      'bad-schema',
      name,
      file.path,
      thrown instanceof BadSchema ? thrown.reason : `it is not JSON (${thrown.message})`,
    );
    return anyType;
  }
}
