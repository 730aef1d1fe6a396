import { bounds } from './bounds.ts';
import { asideLanguages, placeBlocks, unclearEnd, type PlacedBlock } from './code-blocks.ts';
import { failures, libertyFixes, type Liberty } from './messages.ts';
import { failed, type ReadResult } from './result.ts';
import * as cues from './text/cues.ts';
import { openLiteral } from './text/fences.ts';
import { withoutReasoning } from './text/reasoning.ts';

const usage =
  /\b(?:usage|to (?:run|use|install|test|call|compile) (?:it|this|them)|run (?:it|this|with)|output|prints|you (?:gave|sent)|original)\b/i;
const talk = /^(?:sure|certainly|of course|here(?:['’]s| is| are)|below is|sorry|unfortunately|I(?:['’]\w+)?)[ ,!]/i;

/** The code of a reply and nothing else, ending with a line break: fit to redirect into a file. */
export function readCode(reply: string): ReadResult<string> {
  if (reply.length > bounds.replyCharacters) return failed(failures.tooLong());
  const { text, reasoning, unfinished } = withoutReasoning(reply);
  if (unfinished) return failed(failures.cutOff('its reasoning'));
  if (text.trim() === '') return failed(failures.empty('code'));
  const liberties: Liberty[] = reasoning.length > 0 ? ['reasoning'] : [];
  const done = (value: string): ReadResult<string> => ({ ok: true, value, fixes: libertyFixes(liberties) });

  const all = placeBlocks(text);
  if (all.length === 0 || isWithinCode(text.slice(0, all[0]!.fence.from))) {
    const opening = text.trim().slice(0, bounds.cueCharacters).split('\n')[0]!;
    const isProse = /^\p{Lu}[\p{L}'’]*,? [^=;{}]*[.!?:]\s*$/u.test(opening);
    if (isProse && cues.refuses(opening)) return failed(failures.refusal('code', text));
    if (isProse && talk.test(opening)) return failed(failures.noValue('only code, or code in a fence', text));
    return done(`${text.slice(text.lastIndexOf('\n', text.search(/\S/)) + 1).trimEnd()}\n`);
  }
  if (all.some(({ fence }) => !fence.closed)) return failed(failures.cutOff('its code block'));
  const unclear = unclearEnd(all);
  if (unclear) return failed(unclear);

  const programs = withoutAsides(all);
  const corrected = programs.findLastIndex(({ lead }, index) => index > 0 && cues.announcesCorrection(lead));
  const standing = programs.slice(Math.max(0, corrected));
  const { block, fence } = standing[0]!;
  const rival =
    standing.find((each) => each.block.content !== block.content) ??
    programs.find((each) => each.block.path && block.path && each.block.path !== block.path);
  if (rival) return failed(failures.rivals(block.content, rival.block.content));
  if (block.content.trim() === '') return failed(failures.empty('code'));
  const tail = text.slice(standing.at(-1)!.fence.to).slice(0, bounds.cueCharacters);
  if (cues.withdraws(tail)) return failed(failures.withdrawn(tail));

  liberties.push('fence');
  if (corrected > 0) liberties.push('correction');
  if ((text.slice(0, fence.from) + text.slice(fence.to)).trim()) liberties.push('prose');
  return done(block.content);
}

/** Whether a fence stands in a docstring, comment or here-document of code that has no fence of its own. */
function isWithinCode(before: string): boolean {
  return before.split('\n').reduce(openLiteral, undefined) !== undefined;
}

/** Leaves out the blocks that show how to install or call the code, and what it prints. */
function withoutAsides(all: PlacedBlock[]): PlacedBlock[] {
  const introduction = (lead: string): string =>
    lead
      .trim()
      .split(/\n|\. /)
      .at(-1)!;
  const isUsage = ({ lead }: PlacedBlock): boolean =>
    usage.test(introduction(lead)) && !/\bhere\b|\b(?:that|which)\b/i.test(introduction(lead));
  const unannounced = all.filter((each) => !isUsage(each));
  const blocks = unannounced.length > 0 ? unannounced : all;
  const programs = blocks.filter(({ fence }) => !asideLanguages.test(fence.language));
  // Beside a program, a longer shell block may itself be the answer.
  const longest = programs.reduce((most, { block }) => Math.max(most, block.content.length), 0);
  const isCommand = ({ block }: PlacedBlock): boolean =>
    !block.content.startsWith('#!') && (block.content.length < longest || block.content.split('\n').length <= 3);
  const hasProgram = programs.some(({ fence }) => !/^(?:json|ya?ml|csv|toml|ini|xml|)$/.test(fence.language));
  return hasProgram ? blocks.filter((each) => !asideLanguages.test(each.fence.language) || !isCommand(each)) : blocks;
}
