// What completion, hover and the reference say of each directive. It is apart from the table, which every first visit loads.

import { limits } from '../base/limits.ts';
import { defaultRounds } from './tasks.ts';
import type { DirectiveName } from './table.ts';

const forCode = (line: string): string => `@description Write a rate limiter.\n${line}`;
const forSetting = (line: string): string => `${line}\nName a colour.`;

/** An example is a whole file that compiles, with the files that the reference gives before it. */
export const directiveHelp: Record<DirectiveName, { help: string; example: string }> = {
  role: {
    help: 'Says who the model is. It opens the system message.',
    example: '@role You are a patient maths tutor.\nWhy is a negative times a negative positive?',
  },
  system: {
    help: 'Adds text to the system message, as written.',
    example: '@system Answer in the language of the question.\n¿Qué es un eclipse?',
  },
  constraint: {
    help: 'A rule that the model should keep to.',
    example: '@constraint Use no jargon.\n@constraint At most 100 words.\nExplain inflation.',
  },
  style: {
    help: 'The tone or manner of the reply.',
    example: '@style Warm and plain.\nTell a customer that their parcel is late.',
  },
  step: {
    help: 'One step for the model to follow. Steps are numbered in order.',
    example: '@step List the assumptions.\n@step Then estimate.\nHow many bicycles are there in Utrecht?',
  },
  language: {
    help: 'The programming language. The user message opens by asking for code in it.',
    example: '@language Python 3.12\n@description Write a rate limiter.',
  },
  description: {
    help: 'What you want done. It comes before the rest of the user message.',
    example: '@description Suggest five names for a bakery by the sea.',
  },
  context: {
    help: 'Background that the model needs.',
    example: '@context The readers are nurses on a night shift.\nWrite a notice about the lift being repaired.',
  },
  dependency: { help: 'A library that the code may use.', example: forCode('@dependency The standard library only.') },
  architecture: {
    help: 'How the code fits into the larger system.',
    example: forCode('@architecture Middleware in front of an HTTP handler.'),
  },
  pattern: { help: 'A design pattern or algorithm to use.', example: forCode('@pattern A token bucket.') },
  performance: { help: 'A demand on speed or memory.', example: forCode('@performance No allocation per request.') },
  security: { help: 'A demand on security.', example: forCode('@security Never trust the X-Forwarded-For header.') },
  complexity: { help: 'A bound on time or space.', example: forCode('@complexity O(1) for each request.') },
  compatibility: { help: 'Where the code must run.', example: forCode('@compatibility Linux and macOS.') },
  structure: { help: 'The files or modules to write.', example: forCode('@structure One module and one test file.') },
  copyright: { help: 'The notice that the code should carry.', example: forCode('@copyright MIT licence.') },
  test: {
    help: 'Asks the model to write a test. To test the prompt itself, use `@case`.',
    example: forCode('@test The eleventh request in one second is refused.'),
  },
  user: {
    help: 'A turn of the user in a conversation. In a case it follows the reply, and the lines after it are about the next.',
    example: '@user Name a river.\n@assistant The Danube.\n@user How long is it?',
  },
  assistant: {
    help: 'A turn of the model in a conversation. Text after it starts a new user turn.',
    example: 'Name a river.\n@assistant The Danube.\nHow long is it?',
  },
  example: {
    help: 'Shows the model what you want. Its block holds text, or turns, or `name = value` lines and an `@assistant`.',
    example: '@input word\n@example\n  word = "tall"\n  @assistant short\nGive the opposite of {{word}}.',
  },
  examples: {
    help: 'An example for each row of a table, or for the rows most like the inputs. Its `output = …` line builds the reply.',
    example: '@input word\nGive the opposite of {{word}}.\n@examples "opposites.csv" nearest 5\n  output = expected',
  },
  input: {
    help: 'A value that is given for each run. Inputs become a form; `?` makes one optional.',
    example: '@input topic "What to write about"\n@input lines: int = 4\nWrite {{lines}} lines on {{topic}}.',
  },
  var: {
    help: 'Names a value that is worked out from others. It is known throughout the block that it stands in.',
    example: '@input minutes: int = 3\n@var length = minutes * 130\nWrite a toast of about {{length}} words.',
  },
  type: {
    help: 'Names a type. In place of `= type`, its block lists `field[?]: type ["help"]` or `"choice": "help"` lines.',
    example:
      '@type Guest\n  name: string\n  diet?: "vegan" | "halal"\n@input guests: Guest[]\nPlan a menu.\n{{guests}}',
  },
  if: {
    help: 'Keeps its block only when the condition holds.',
    example: '@input brief: bool = true\nExplain tides.\n@if brief\n  Use one sentence.',
  },
  elif: {
    help: 'Another condition, tried when the `@if` before it did not hold.',
    example: '@input age: int = 9\nExplain tides.\n@if age < 7\n  Tell a story.\n@elif age < 13\n  Use a comparison.',
  },
  else: {
    help: 'Keeps its block when no condition before it held.',
    example:
      '@input formal: bool = false\nDecline an invitation.\n@if formal\n  Use titles.\n@else\n  Use first names.',
  },
  for: {
    help: 'Repeats its block for each item of a list. The index counts from 0.',
    example: '@input towns: string[] = ["Graz", "Lund"]\nCompare:\n@for town, i in towns\n  {{i + 1}}. {{town}}',
  },
  case: {
    help: 'Inputs to try, as `name = value` lines, and perhaps a sample reply as `output`. The first case fills the form.',
    example: '@input word\nGive the opposite of {{word}}.\n@case An easy one\n  word = "tall"',
  },
  cases: {
    help: 'A case for each row of a CSV, TSV, XLSX or JSONL file. Columns set the inputs, and the others are names for its block.',
    example: '@input word\nGive the opposite of {{word}}.\n@cases "opposites.csv"\n  @expect output.includes(expected)',
  },
  output: {
    help: 'The type of the reply, or one of `text`, `markdown`, `code`, `files`, `json` and `yaml`.',
    example: '@output { river: string, km: int }[]\nName the three longest rivers of Europe.',
  },
  require: {
    help: 'A rule that the reply must meet. One that does not read `output` checks the inputs, before any call.',
    example: '@require words(output).length <= 8 "At most eight words" LENGTH\nWrite a motto for a library.',
  },
  fix: {
    help: 'Gives a new value, with no call, when the `@require` above it fails. All is then checked again.',
    example:
      '@output string\n@require output == output.toLowerCase() "Use no capital letters"\n  @fix output.toLowerCase()\nName a colour.',
  },
  prefer: {
    help: 'A rule that only warns.',
    example: '@prefer !output.includes("!") "Use no exclamation marks"\nWelcome a new colleague.',
  },
  judge: {
    help: 'Has the model judge a reply that passed every other check. It costs one more call. In a case, a refusal fails the case and is not repaired.',
    example: '@judge A child of six would understand it.\nWhy is the sky blue?',
  },
  repairs: {
    help: `How often a reply that fails its checks is asked for again: 2 unless set, and at most ${limits.repairs}.`,
    example: '@output int\n@repairs 1\nHow many moons has Mars?',
  },
  expect: {
    help: 'What a case expects: a condition on `output`, `compiled`, `calls` or a task, or that the inputs or the reply are refused.',
    example: '@output int\nHow many moons has Mars?\n@case A word\n  output = "several"\n  @expect fails',
  },
  model: {
    help: 'The model to run on, unless another is chosen for the run. Its address and key never stand in a file.',
    example: forSetting('@model openai/gpt-4o-mini'),
  },
  fallback: {
    help: 'Models to try, in order, when the one before has failed for good.',
    example: forSetting('@model openai/gpt-4o-mini\n@fallback ollama/llama3.2'),
  },
  temperature: { help: 'How much the reply may vary, from 0 to 2.', example: forSetting('@temperature 0.2') },
  top_p: {
    help: 'Samples only from the likeliest tokens that make up this share, from 0 to 1.',
    example: forSetting('@top_p 0.9'),
  },
  top_k: { help: 'Samples only from this many of the likeliest tokens.', example: forSetting('@top_k 40') },
  max_tokens: {
    help: 'The most tokens that the reply may have. A reply that is cut off there is a failure.',
    example: forSetting('@max_tokens 500'),
  },
  stop: { help: 'The reply ends where this text would begin.', example: forSetting('@stop "\\n\\n"') },
  seed: { help: 'Makes sampling repeatable, where the provider can.', example: forSetting('@seed 7') },
  reasoning: { help: 'How hard a reasoning model thinks before it answers.', example: forSetting('@reasoning low') },
  timeout: {
    help: 'How long one request may take: seconds, or a number with `ms`, `s` or `m`.',
    example: forSetting('@timeout 30s'),
  },
  retries: {
    help: `How often a failed request is sent again, at most ${limits.retries}. Each try of a tool needs its own approval.`,
    example: forSetting('@retries 1'),
  },
  include: {
    help: 'Puts another file here: a `.parl` file as source, and any other as plain text.',
    example: '@include "house-style.parl"\nWelcome a new member.',
  },
  extends: {
    help: "Builds on a template of this workspace or of your library, or on a built-in one. Briefs, examples and rules add up; a setting or a name that this file gives again replaces the template's.",
    example: '@extends house-style\nWelcome a new member.',
  },
  trigger: {
    help: 'A sample request that this template answers. It is not sent, and lets the file have no text of its own.',
    example: '@trigger Make this friendlier\n@style Warm and plain.',
  },
  domain: { help: 'Applies a domain of your global lexicon.', example: '@domain bakery\nPlan tomorrow morning.' },
  lexicon: {
    help: 'Adds the terms of another glossary, or with `off` uses no lexicon at all.',
    example: '@lexicon off\nName a colour.',
  },
  budget: {
    help: 'The most tokens that the prompt may have. Over it, parts of the lexicon, examples and `@optional` blocks are left out.',
    example: '@budget 500\nName a colour.',
  },
  optional: {
    help: 'A block that may be left out to fit the `@budget`.',
    example: '@budget 10\nName a colour.\n@optional\n  Painters have many fine names for colours.',
  },
  task: {
    help: 'One step of a prompt that takes several. It starts when the tasks that it reads, as `id.output`, are done.',
    example: '@task pick\n  Name a bird.\n@task verse Write about it\n  Write two lines on {{pick.output}}.',
  },
  each: {
    help: 'Runs the task once for each item, side by side, and gives a list in the same order.',
    example: '@task verses\n  @each bird in ["wren", "rook"]\n  Write two lines on the {{bird}}.',
  },
  after: {
    help: 'Makes the task wait for others that it does not read. It is skipped only if all of them were, or chose `END`.',
    example: '@task greet\n  Greet a guest.\n@task part\n  @after greet\n  Say goodbye.',
  },
  next: {
    help: 'Chooses a task, which runs only if it is chosen. The first one reached wins, and its block is a note for that task.',
    example: '@task ask\n  @output bool\n  Is 91 prime?\n  @if !output\n    @next factor\n@task factor\n  Factor 91.',
  },
  rounds: {
    help: `How often a loop may run the task that it leads back to: ${defaultRounds} unless set, and at most ${limits.loopRounds}.`,
    example:
      '@task guess\n  @output int\n  @rounds 5\n  Pick a number.\n  @if output != 7\n    Not {{output}}.\n    @next guess',
  },
  tool: {
    help: "Offers the model a tool: a built-in one, a server's, or one that its block declares with a description and `@input` lines.",
    example: '@tool stock\n  How many of an article are left.\n  @input article\nHave we any oolong?',
  },
  call: {
    help: 'Makes the task a call of a tool, with no model. Long arguments are `name = value` lines in its block.',
    example: '@task share\n  @call calculate(expression = "2480 / 9300")',
  },
  agent: {
    help: 'Makes the task a run of the prompt file of that name, and gives its result.',
    example: '@task verse\n  @agent couplet(topic = "wrens")',
  },
  result: {
    help: 'The result of a file that has tasks. Without it, that is the output of the last task in the file that ran.',
    example: '@task bird\n  Name a bird.\n@task tree\n  Name a tree.\n@result [bird.output, tree.output]',
  },
  ground: {
    help: 'Answers in four passes, with claims that are checked against quotes from these documents or passages.',
    example: '@input notice = "The pool closes at six."\n@ground notice\nCan I swim at seven?',
  },
};
