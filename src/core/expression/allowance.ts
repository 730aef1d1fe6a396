import type { Range } from '../base/diagnostic.ts';
import type { Json } from '../base/json.ts';
import { limits } from '../base/limits.ts';
import { refuse } from '../base/reporter.ts';

const charactersPerStep = 256;
const widestIndent = 10;

/** What is left of the steps that all the expressions and loops of one rendering share. */
export class Allowance {
  private steps: number = limits.steps;
  /** Where a refusal points. */
  at: Range = { from: 0, to: 0 };

  get exhausted(): boolean {
    return this.steps < 0;
  }

  spend(steps: number): void {
    if ((this.steps -= steps) < 0) refuse('too-many-steps', this.at);
  }

  /** Call it before making a text that could be huge. */
  limitText(length: number): void {
    if (length <= limits.outputCharacters) return;
    this.steps = -1;
    refuse('too-much-output', this.at);
  }

  /** Pays for reading or making a text of this length. */
  spendOnText(length: number): void {
    this.limitText(length);
    this.spend(length / charactersPerStep);
  }

  /**
   * Pays for walking a whole value. Values share their parts, so a few steps can build one that is far too large or deep
   * to print or compare.
   */
  spendOnValue(value: Json, indent = 0): void {
    let characters = 0;
    const walk = (part: Json, depth: number): void => {
      if (depth > limits.valueDepth) refuse('value-too-deep', this.at);
      this.spend(1);
      characters += depth * Math.min(Math.max(indent, 0), widestIndent);
      if (typeof part === 'string') characters += part.length;
      else if (Array.isArray(part)) for (const item of part) walk(item, depth + 1);
      else if (part && typeof part === 'object') {
        for (const [key, item] of Object.entries(part)) {
          characters += key.length;
          walk(item, depth + 1);
        }
      }
    };
    walk(value, 0);
    this.spendOnText(characters);
  }
}
