// A formula on one line. Its parts would otherwise run together: a half as 12.

/** With no bar it is a stack, as in a binomial coefficient. */
export function fraction(above: string, below: string, hasBar: boolean): string {
  return `(${above})${hasBar ? '/' : '¦'}(${below})`;
}

/** A degree before the sign would read as a factor. */
export function root(base: string, degree = ''): string {
  return `√${degree.trim() && `[${degree}]`}(${base})`;
}

export function scripts(below = '', above = ''): string {
  return (below.trim() && `_(${below})`) + (above.trim() && `^(${above})`);
}

/** In brackets, or the scripts would belong to what comes before. */
export function prescripted(before: string, base: string): string {
  return `(${before}${base})`;
}

export function matrix(rows: readonly (readonly string[])[]): string {
  return `[${rows.map((cells) => cells.join(', ')).join('; ')}]`;
}

/** `mark` is a combining character. */
export function accented(base: string, mark: string): string {
  return ([...base].length === 1 ? base : `(${base})`) + mark;
}

export function barred(base: string, isAbove: boolean): string {
  return `${isAbove ? 'overline' : 'underline'}(${base})`;
}

/** A function or a sum with what it is of. */
export function applied(operator: string, operand: string): string {
  return /^[([{]/.test(operand) ? operator + operand : `${operator} ${operand}`;
}
