import { z } from 'zod';
import { asksForMachine, enhance, routeIn } from '../../api/internal/authoring.ts';
import { asOneText, isClaimsPath, nearest, type Diagnostic } from '../../api/internal/base.ts';
import {
  compile,
  directiveNamed,
  directiveHelp,
  directiveNames,
  directives,
  examineClaims,
  indexDocument,
  placeAt,
  placesIn,
  readReply,
  summaryOf,
  templatesInReach,
  type Workspace,
} from '../../api/internal/language.ts';
import { withTemplate } from '../commands/run/template.ts';
import { readInputs } from '../files/inputs.ts';
import { thisMachine } from '../host/host.ts';
import { textOf, unnamed } from './folder.ts';
import { listPrompts } from './prompts.ts';

export interface Tool<Shape extends z.ZodRawShape = z.ZodRawShape> {
  description: string;
  input: Shape;
  /** It throws to fail, with a message for the client's model. It is run again if it meets an unread document. */
  run(args: z.infer<z.ZodObject<Shape>>, folder: Workspace): object | Promise<object>;
}

const tool = <Shape extends z.ZodRawShape>(described: Tool<Shape>): Tool => described as unknown as Tool;
const contextCharacters = 120;

const request = z.string().describe("The request in the person's own words, with anything that they pasted");
const file = z.string().optional().describe('A path in the served folder, in place of the text');
const source = z.string().optional().describe('Parlance source');

function reported(diagnostics: Diagnostic[]): { ok: boolean; diagnostics: object[] } {
  return {
    ok: diagnostics.every(({ severity }) => severity !== 'error'),
    diagnostics: diagnostics.map(({ severity, code, message, file, line, column }) => ({
      severity,
      code,
      message,
      file,
      line,
      column,
    })),
  };
}

export const tools: Record<string, Tool> = {
  optimize: tool({
    description:
      'Turns a rough request into a good prompt: puts it on the template that fits, or else improves it by rule. Gives the prompt to send, and its source.',
    input: {
      text: request,
      template: z.string().optional().describe('A name from `templates`, in place of the best fit'),
    },
    async run({ text, template }, folder) {
      const options = folder.at(unnamed);
      const routing = template ? undefined : routeIn(text, options);
      const chosen = template ?? (routing!.zone === 'suggest' ? null : routing!.template);
      const adopted = chosen ? withTemplate(chosen, { text, from: 'inline', pairs: [] }, options) : undefined;
      const enhanced = adopted ? undefined : enhance(text, {}, options);
      if (enhanced?.refusal) throw new Error(enhanced.refusal);
      const written = adopted?.text ?? enhanced!.source;
      const program = folder.check(unnamed, written);
      const lifted = enhanced?.inputs ?? (await readInputs(adopted!.pairs, program)).inputs;
      const inputs = { ...(asksForMachine(program.inputs) && thisMachine()), ...lifted };
      const { messages, schema, missing, diagnostics } = folder.compile(program, inputs);
      const { hints } = enhanced ?? {};
      return {
        prompt: asOneText(messages),
        template: chosen,
        routing,
        source: written,
        schema,
        missing,
        hints,
        ...reported(diagnostics),
      };
    },
  }),
  route: tool({
    description: 'Says which template fits a request, how surely, and why. The template is null if none does.',
    input: { text: request },
    run: ({ text }, folder) => routeIn(text, folder.at(unnamed)),
  }),
  templates: tool({
    description: "Lists the templates that `optimize` and `@extends` can use: the built-in ones, and the person's own.",
    input: {},
    run: (_, folder) => ({
      templates: templatesInReach(folder.at(unnamed)).map((each) => ({
        name: each.name,
        kind: each.kind,
        summary: summaryOf(each),
      })),
    }),
  }),
  reload: tool({
    description: 'Reads the folder again and has the client list its prompts anew. Says why any file is not offered.',
    input: {},
    run(_, folder) {
      const { prompts, leftOut } = listPrompts(folder);
      return {
        prompts: prompts.map(({ name }) => name),
        leftOut,
        templates: templatesInReach(folder.at(unnamed)).length,
      };
    },
  }),
  compile: tool({
    description: 'Gives the messages and the output schema that a Parlance prompt would send with these inputs.',
    input: {
      source,
      file,
      inputs: z.record(z.string(), z.unknown()).optional(),
      task: z.string().optional().describe('Of a prompt with tasks, the one whose messages to give'),
    },
    run(args, folder) {
      const { text, path } = textOf(folder, 'source', args.source, args.file);
      const compiled = compile(text, { ...folder.at(path), inputs: args.inputs, focus: args.task });
      if (args.task && !compiled.focus) throw new Error(`There is no task \`${args.task}\`.`);
      const { schema, settings } = compiled.focus ?? compiled;
      const { messages, missing, specHash, diagnostics } = compiled;
      const tasks = compiled.tasks.map(({ id, needs, next, tools }) => ({ id, needs, next, tools }));
      return { ...reported(diagnostics), messages, schema, settings, missing, tasks, specHash };
    },
  }),
  check: tool({
    description: 'Finds the mistakes in a Parlance prompt, or checks a `.pltg` file of claims against its documents.',
    input: { source, file },
    run(args, folder) {
      const { text, path } = textOf(folder, 'source', args.source, args.file);
      if (!isClaimsPath(path)) return reported(compile(text, folder.at(path)).diagnostics);
      const { diagnostics, unverified, tainted, diverging } = examineClaims(text, { path, files: folder.files });
      return { ...reported(diagnostics), unverified, tainted, diverging };
    },
  }),
  directives: tool({
    description:
      'Describes the directives of Parlance, for writing a prompt in it. A line that starts with `@` is a directive, `{{ }}` holds a value, and all else is sent as written.',
    input: { name: z.string().optional().describe('Only this one, such as `output`') },
    run({ name }) {
      const wanted = name?.replace(/^@/, '');
      if (wanted && !directiveNamed(wanted)) {
        const near = nearest(wanted, directiveNames);
        throw new Error(`There is no directive \`@${wanted}\`.${near ? ` Did you mean \`@${near}\`?` : ''}`);
      }
      const listed = directiveNames.filter((each) => !wanted || each === wanted);
      return {
        directives: listed.map((each) => {
          const { group, usage } = directives[each];
          return { name: each, group, usage: `@${each} ${usage}`.trim(), ...directiveHelp[each] };
        }),
      };
    },
  }),
  read_reply: tool({
    description:
      "Reads a model's reply as a value of a JSON Schema. It forgives fences, prose and sloppy JSON, and never invents or drops content.",
    input: { reply: z.string(), schema: z.record(z.string(), z.unknown()).describe('A JSON Schema') },
    run: ({ reply, schema }) => readReply(reply, schema),
  }),
  verify_quote: tool({
    description:
      'Says whether a quote really stands in a document, white space and typography aside. Gives the passage with its surroundings, or else the nearest one.',
    input: { quote: z.string(), document: z.string().optional().describe("The document's text"), file },
    run(args, folder) {
      const { text } = textOf(folder, 'document', args.document, args.file);
      const index = indexDocument(text);
      const verdict = index.verify(args.quote);
      const range = verdict.found ? verdict : index.nearest(args.quote);
      if (!range) return verdict;
      const context = text.slice(Math.max(0, range.from - contextCharacters), range.to + contextCharacters);
      const passage = { [verdict.found ? 'passage' : 'nearest']: text.slice(range.from, range.to) };
      return { ...verdict, ...passage, context, place: placeAt(placesIn(text), range.from) };
    },
  }),
};
