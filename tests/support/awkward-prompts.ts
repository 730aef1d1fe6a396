// Prompts whose texts and names would be code in a careless generator.

export const awkwardText =
  'Keep `a` ${process.exit(9)} "b" \'c\' """ \\n \\u0041 C:\\new\\ */ </script> \u2028 \u202e \u{e0041} 𝒳 é';

export const awkwardFiles = {
  'parlance.json': '{}',
  'parts/tone.parl': '@role Be brief.\n@case Of the part\n  ticket = "PRIVATE"\n',
  'parts/rules.txt': `${awkwardText}\r\nsecond line\r\n`,
  'prompts/guide.html': '<p>Refunds take a week.</p><p hidden>Unseen</p>',
  'prompts/rows.csv': 'ticket,class\nPRIVATE,a\n',
  'prompts/sort-mail.parl': `@include "../parts/tone.parl"
@input ticket "Ends a comment */ or a \\"\\"\\" docstring \\\\"
@input class: "a" | "b" = "a"
@input from?: date
@input guide: document = "guide.html"
@type Tree = string | Tree[]
@type Promise
  when: date
@type Output
  queue: "repair" | "bill\\"ing\\\\" | "\${x}\`"
  evidence: quote(ticket)
  class: int
  class_?: string
  "odd key"?: bool
  json: Tree
  str?: Promise
  _private?: number
  model_config?: string
  import: Output[]
@output Output
@repairs 0
@case In the middle
  ticket = "PRIVATE"

@include "../parts/rules.txt"
{{guide}}
{{ticket}} {{class}} {{from ?? "no day"}}

@cases "rows.csv"
`,
  'prompts/class.parl': '@task a\n  Name a thing.\n@task b\n  @output int[]\n  Count {{a.output}}.\n',
};

export const awkwardInputs = { ticket: '@maria said "`${x}`" \\ twice', class: 'b', from: '2031-03-04' };

export const awkwardValue = {
  queue: 'bill"ing\\',
  evidence: 'twice',
  class: 1,
  class_: 'other',
  'odd key': true,
  json: ['a', ['b']],
  str: { when: '2031-03-05' },
  _private: 0.5,
  model_config: 'c',
  import: [],
};
