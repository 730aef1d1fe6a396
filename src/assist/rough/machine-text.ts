// Tells what a program wrote, or a programmer, from what a person says about it.

import type { RoughLine } from './lines.ts';

export type MachineKind = 'code' | 'trace' | 'log' | 'data';

/** A line shows its kind within this many characters, and no pattern has to read further. */
const telling = 300;

const traces = [
  /^Traceback \(most recent call last\)|^\s*File ".+", line \d+/,
  /^\s*at (?:async |new )?[^\s(]+(?: \[as \w+\])? ?\(.*(?::\d+|Native Method|Unknown Source|<anonymous>|line \d+)/,
  /^\s*at \S+:\d+(?::\d+)?$|^\s+at [\w.$<>`]+\(.*\)$|^\s*\.\.\. \d+ more$/,
  /^(?:Uncaught |Caused by: |Unhandled \w+[.:] )?[\w.$]*[a-z](?:Error|Exception|Warning)(?: \[\w+\])?(?::|$)/,
  /^(?:Uncaught )?Error: |^Exception in thread |^panic: |^goroutine \d+ \[|^thread '.*' panicked|^Segmentation fault/,
  /^(?:fatal|error|warning)(?:\[\w+\]| [A-Z]+\d+)?: |^npm (?:ERR!|error) |^(?:PHP )?Fatal error: /,
  /^\s*(?:--> |from )?[\w./\\-]+\.[a-z]{1,5}(?::\d+(?::|\s|$)|\(\d+,\d+\))/,
];
const logs = [
  /^\[?\d{4}[-/]\d\d[-/]\d\d[T ]\d\d:\d\d:\d\d|^\[?\d\d:\d\d:\d\d|^[A-Z][a-z]{2} +\d+ \d\d:\d\d:\d\d /,
  /^\[?(?:TRACE|DEBUG|INFO|WARN|ERROR|FATAL)\b[\]: ]|^\d+\.\d+\.\d+\.\d+ \S+ \S+ \[/,
];
const statements = [
  /^(?:export |default |async |pub |public |private |protected |static |final )*(?:def|function\*?|fn|func|fun) [\w$(].*[({]/,
  /^(?:export |public |abstract |final |pub )*(?:class|interface|struct|enum|impl|trait) \w+(?:[(<:]| *\{| extends| implements|$)/,
  /^(?:export )?(?:const|let|var|val) (?:mut )?[\w$[{][^=]*= |^(?:public|private|protected) [\w<>[\], ]+[(;={]/,
  /^import (?:[\w.*]+(?: as \w+)?;?$|.* from ['"]|['"(])|^from [\w.]+ import |^#include ?[<"]|^#!\/|^package [\w.]+;?$|^<\?php/,
  /^(?:if|elif|while|for|with|except)\b(?=.*[=<>([_.]| \w+ in \w+:$).*:$|^(?:else|try|finally|except(?: \w+)?):$|^(?:for|while|if) (?:\w+ in )?[\w.]*\(.*\)$/,
  /^(?:SELECT .*\bFROM |SELECT [^a-z]|SELECT \w+(?:[,.(]|$)|INSERT INTO |UPDATE \w+ SET |DELETE FROM |(?:CREATE|ALTER) TABLE )/,
  /^select .* from \w+.*(?:;| where \S+ ?[=<>].*)$|^FROM [\w./-]+:\S+|^\$ [a-z.]/,
  /^[\w$.[\]'"]+ ?(?:[-+*/:]?=) ?(?:[^\s=].*)?[^\s.?=]$|^(?:await |return )?[\w$.]+\(.*\);?$/,
  /^<\/?[a-zA-Z!][^>]*>.*<\/[\w-]+>$|^<(?:!DOCTYPE|\?xml|html|div|template|script|form|table|ul)\b|^<[\w-]+ [\w:@-]+=/,
  /^[[\]{}()]+[;,]?$|\{$|[)\]\w'"];$(?<=[=(].*)|^"[^"]+": ?\S|^[[{] ?\{? ?".*[\]}],?$/,
];
/** Too little to start code with, but enough to go on with it. */
const fragments =
  /^(?:\/\/|\/\*|\*\/|#(?!#)|--|\\?@[\w.]+(?:\(|$)|[)}\].<]|(?:return|end|fi|done|else|pass|break|echo|print)\b)|^(?:FROM|WHERE|AND|OR|ON|SET|VALUES|HAVING|LIMIT|SELECT|RUN|COPY|CMD|ENV|WORKDIR|EXPOSE|(?:\w+ )?JOIN|\w+ BY)\b|;$|^During handling of|^The above exception|^[a-z_][\w-]*:$/;

function readsAsProse(line: string): boolean {
  return /^(?:[-*•]|\d+[.)]|#+) |^[A-Z][a-z']*,?(?: [a-zA-Z']+,?){2}/.test(line);
}

export function machineKind(line: string): MachineKind | undefined {
  const text = (line.length > telling ? line.slice(0, telling - 20) + line.slice(-20) : line).trimEnd();
  if (traces.some((pattern) => pattern.test(text))) return 'trace';
  if (logs.some((pattern) => pattern.test(text))) return 'log';
  const bare = text.trimStart();
  return !readsAsProse(bare) && statements.some((pattern) => pattern.test(bare)) ? 'code' : undefined;
}

/** What a whole stretch is, by the lines that tell. */
export function kindOfAll(text: string): MachineKind | undefined {
  const kinds = text.split('\n', 400).flatMap((line) => machineKind(line) ?? []);
  const count = (kind: MachineKind): number => kinds.filter((each) => each === kind).length;
  if (count('log') > count('trace') && count('log') >= count('code')) return 'log';
  if (count('trace') && count('trace') * 2 >= count('code')) return 'trace';
  if (/^\s*(?:\[\s*)?\{\s*"/.test(text)) return 'data';
  return kinds.length ? 'code' : undefined;
}

/** The index of the last line of the code, trace or log that starts at `first`, if any does. */
export function endOfMachineText(lines: readonly RoughLine[], first: number): number | undefined {
  const opening = lines[first]!.text;
  const leadsIn =
    /^(?:\/[/*]|# |\\?@[\w.]+(?:\(|$)|SELECT$)/.test(opening) && machineKind(lines[first + 1]?.text ?? '');
  const opens = machineKind(opening) ?? leadsIn;
  if (!opens) return undefined;
  const isCode = opens === 'code';
  let last = first;
  for (let at = first + 1; at < lines.length; at++) {
    const { kind, text } = lines[at]!;
    if (kind === 'blank') continue;
    if (kind !== 'text') break;
    const found = machineKind(text);
    const isIndented = /^\s/.test(text);
    // Code, a blank line and what it printed are two things.
    if (found && at > last + 1 && !isIndented && (found === 'code') !== isCode) break;
    if (isCode && text.startsWith('Traceback ')) break;
    if (!found && !isIndented && !fragments.test(text.slice(0, telling))) break;
    last = at;
  }
  return last;
}
