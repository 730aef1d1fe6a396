/** The shapes of well-known keys and tokens, and of any long value given to something called a key. */
const keyShapes = new RegExp(
  [
    /\b(?:sk|gsk|fw|xai|hf|pplx|gh[pousr]|github_pat|xox[abps])[-_](?=[\w-]{0,200}\d)[\w-]{20}/,
    /\bAIza[\w-]{30}/,
    /\bAKIA[0-9A-Z]{16}/,
    /-----BEGIN [A-Z ]{0,20}PRIVATE KEY/,
    /\bBearer (?=[\w.-]{0,200}\d)[\w.-]{20}/,
    /(?:key|Key|KEY|secret|SECRET|token|TOKEN)\\?["']? {0,3}[:=] {0,3}\\?["']?(?=[\w-]{0,200}\d)[\w-]{24}/,
  ]
    .map(({ source }) => source)
    .join('|'),
);

/** A local server's stand-in key, such as `x` or `ollama`, would be found in any text. */
const shortestKey = 8;

/** The line, from 1, of the first thing in a text that looks like a key, or is one of the person's own. */
export function lineWithKey(text: string, ownKeys: readonly string[] = []): number | undefined {
  const own = ownKeys.filter((key) => key.length >= shortestKey).map((key) => text.indexOf(key));
  const found = [text.search(keyShapes), ...own].filter((at) => at >= 0);
  return found.length > 0 ? text.slice(0, Math.min(...found)).split('\n').length : undefined;
}
