// A model that is asked to double a number.

export const numberIn = (asked: string) => Number(/\d+/.exec(asked)[0]);
export const doubled = (asked: string) => ({ text: [`= ${2 * numberIn(asked)}`] });
