import { ContextTracker } from '@lezer/lr';
import type { BlockKind } from '../src/core/directives/table.ts';
import * as terms from './parlance.grammar.terms';
import { skipDirective, skipIndentation, skipRun } from './scan.ts';

const modes = ['text', 'fields', 'bindings', 'literal', 'fence'] as const;
type Mode = (typeof modes)[number];

/** The blocks and the fence that are open at a line, innermost first. */
export class Block {
  readonly depth: number;
  /** Covers every field and every parent, or an incremental parse would reuse nodes in the wrong block. */
  readonly hash: number;

  constructor(
    readonly parent: Block | null,
    /** The column of the line that opened the block. A line no deeper than this closes it. */
    readonly column: number,
    readonly mode: Mode,
    readonly fenceCharacter = 0,
    readonly fenceLength = 0,
  ) {
    this.depth = parent ? parent.depth + (mode === 'fence' ? 0 : 1) : 0;
    let hash = parent?.hash ?? 0;
    for (const field of [column, modes.indexOf(mode), fenceCharacter, fenceLength]) {
      hash = Math.imul(hash ^ (field + 2), 0x01000193) ^ (hash >>> 15);
    }
    // The parser keeps a context's hash in 32 bits, and reads zero as "none".
    this.hash = (hash >>> 2) | 1;
  }
}

function modeOf(block: BlockKind | undefined): Mode {
  return block === 'fields' || block === 'bindings' ? block : 'text';
}

export const blocks = new ContextTracker<Block>({
  start: new Block(null, -1, 'text'),
  hash: (block) => block.hash,
  shift(block, term, _stack, input) {
    switch (term) {
      case terms.DirectiveName:
      case terms.TextDirectiveName:
        return new Block(block, skipIndentation(input), modeOf(skipDirective(input)?.block));
      case terms.BindingName:
        return new Block(block, skipIndentation(input), 'literal');
      case terms.FenceOpen:
        skipIndentation(input);
        return new Block(block, block.column, 'fence', input.next, skipRun(input));
      case terms.blockEnd:
      case terms.FenceClose:
      case terms.fenceCut:
        return block.parent ?? block;
      default:
        return block;
    }
  },
});
