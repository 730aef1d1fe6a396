text without quotes:
  source: "@var hi = Hello, world!\n@var one = Hello\n@input tone = very dry\n{{hi}} {{one}} {{tone}}"
  problems: ['1:6 syntax-habit', '2:12 unknown-name', '3:8 syntax-habit']
  fixed: "@var hi = \"Hello, world!\"\n@var one = \"Hello\"\n@input tone = \"very dry\"\n{{hi}} {{one}} {{tone}}"
habits in declarations:
  source: |
    @input a int
    @input b The text to sum up
    @input c: string?
    @input d: list[string]
    @input e = “day”
    @var f: 3
    @input g = 1 # one
    @input my-h
    {{[a, b, c, d, e, f, g]}}
  problems: ['1:8 syntax-habit', '2:8 syntax-habit', '3:8 syntax-habit', '4:8 syntax-habit', '5:8 syntax-habit', '6:6 syntax-habit', '7:8 syntax-habit', '8:8 syntax-habit']
  fixed: |
    @input a: int
    @input b "The text to sum up"
    @input c?: string
    @input d: string[]
    @input e = "day"
    @var f = 3
    @input g = 1
    @input my_h
    {{[a, b, c, d, e, f, g]}}
habits in conditions:
  source: |
    @input a = true
    @if {{a}}
      1
    @elif a = false
      2
    @elif a and not a
      3
    @elif (a
      4
    @else if a
      5
    @else:
      6
    @for x of [1]
      {{x}}
  problems: ['2:5 syntax-habit', '4:7 syntax-habit', '6:7 syntax-habit', '8:7 syntax-habit', '10:7 unexpected-arguments', '12:1 at-sign-is-text', '14:6 syntax-habit']
  fixed: |
    @input a = true
    @if a
      1
    @elif a == false
      2
    @elif a && !a
      3
    @elif (a)
      4
    @elif a
      5
    @else
      6
    @for x in [1]
      {{x}}
syntax with no known fix:
  source: "@input\n@var x = 1 2 )\n@for in\n  a\n{{}} {{(1, 2)}} {{/a}} {{1e999}} {{a✓}} {{[1].map((1) => 2)}}"
  problems: ['1:1 missing-arguments', '2:12 syntax', '3:6 syntax', '5:1 empty-placeholder', '5:8 bad-parentheses', '5:19 unclosed-regex', '5:26 bad-number', '5:36 bad-name', '5:52 bad-parameter']
an unclosed placeholder:
  source: "@input a\nSay {{a. Then {{a} too."
  problems: ['2:5 unclosed-placeholder', '2:15 unclosed-placeholder']
  fixed: "@input a\nSay {{a}}. Then {{a}} too."
misspelt names, fields, methods, functions, types and choices:
  source: |
    @input guest: { name: string, diet: "vegan" | "halal" }
    @input n: integer
    {{Guest}} {{guest.nme}} {{guest.name.toUppercase()}} {{Math.round(n)}} {{guest.diet == "vegn"}}
    {{guest.name.size}} {{guest.name.trim}} {{guest.name.contains("a")}}
  problems: ['2:11 unknown-type', '3:3 unknown-name', '3:19 unknown-field', '3:38 unknown-method', '3:56 unknown-function', '3:88 not-a-choice', '4:14 unknown-field', '4:34 method-not-called', '4:54 unknown-method']
  fixed: |
    @input guest: { name: string, diet: "vegan" | "halal" }
    @input n: int
    {{guest}} {{guest.name}} {{guest.name.toUpperCase()}} {{round(n)}} {{guest.diet == "vegan"}}
    {{guest.name.length}} {{guest.name.trim()}} {{guest.name.includes("a")}}
an unknown name can be declared:
  source: "@input a\n@role You help.\n{{a}} {{topic}}"
  problems: ['3:9 unknown-name']
  fixed: "@input a\n@input topic\n@role You help.\n{{a}} {{topic}}"
values of the wrong type:
  source: |
    @input text
    @for x in text
      {{x}}
    {{text - 1}}
    {{text.slice("a")}}
    {{text.trim(1)}}
    {{[1].map(1)}}
    {{abs(x => x)}}
    {{[1].some((a, b, c, d) => a)}}
    {{/a/}}
    {{(1).x}}
    {{text()}}
    {{[1]()}}
    {{/(?=a)/.test(text)}}
  problems: ['2:11 wrong-type', '4:3 wrong-type', '5:14 wrong-type', '6:3 argument-count', '7:11 needs-arrow', '8:7 misplaced-arrow', '9:12 too-many-parameters', '10:3 misplaced-regex', '11:7 no-fields', '12:3 unknown-function', '13:3 not-callable', '14:3 bad-regex']
a list where its length was meant:
  source: "@input items: string[]\n@if items\n  Some.\n@if !items\n  None.\n@if words(\"a\") > 3\n  Long."
  problems: ['2:5 always-true', '4:6 always-true', '6:5 wrong-type']
  fixed: "@input items: string[]\n@if items.length > 0\n  Some.\n@if items.length == 0\n  None.\n@if words(\"a\").length > 3\n  Long."
words in quotes would pass any reply:
  source: "@require \"polite\"\nGreet me.\n@case A\n  @expect \"It is short\""
  problems: ['1:10 words-as-condition', '4:11 words-as-condition']
values of two kinds are never equal:
  source: "@var n = 1\n{{n == \"1\"}}"
  user: 'false'
  problems: ['2:3 never-equal']
names that are taken, reserved, early or out of reach:
  source: |
    @input a
    @var a = 1
    @input output
    @var b = c
    @var c = 1
    @if true
      @var inner = 1
    {{inner}}
  problems: ['2:6 duplicate-name', '3:8 reserved-name', '4:10 used-before-declared', '8:3 unknown-name']
names that are never used:
  source: "@input text\n@var n = 1\nSum it up."
  problems: ['1:8 unused-input', '2:6 unused-var']
  fixed: "@input text\n@var n = 1\nSum it up.\n\n{{text}}"
types:
  source: |
    @type A = B | int
    @type B = A
    @type C
    @type D
      a: int
      a: { [int]: oneof }
      "x": "Help"
    @type int = string
    @input e: oneof(e)
    Hi
  problems: ['1:7 circular-type', '3:7 empty-type', '6:3 duplicate-field', '6:9 bad-map-key', '6:15 type-needs-argument', '7:3 mixed-type-block', '8:7 duplicate-name']
directives out of place:
  source: |
    @if true
      @input a
    @user Hi {{a}}
      @role No.
    @role
    @if a
    Text
  problems: ['2:3 misplaced-directive', '4:3 misplaced-directive', '5:1 missing-text', '6:1 missing-block']
settings:
  source: |
    @model gpt-4o
    @fallback antropic/x
    @temperature 0,5
    @top_p 2
    @max_tokens 1,000
    @stop END
    @reasoning hihg
    @retries 6
    Hi
  problems: ['1:8 unknown-provider', '2:11 unknown-provider', '3:14 bad-setting', '4:8 bad-setting', '5:13 bad-setting', '6:7 bad-setting', '7:12 bad-setting', '8:10 bad-setting']
  fixed: |
    @model openai/gpt-4o
    @fallback anthropic/x
    @temperature 0.5
    @top_p 1
    @max_tokens 1000
    @stop "END"
    @reasoning high
    @retries 5
    Hi
more settings:
  source: "@model https://example.com/v1\n@timeout soon\n@seed 1\n@seed 2\n@top_k\nHi"
  problems: ['1:8 address-in-file', '2:10 bad-setting', '3:1 repeated-setting', '5:1 missing-arguments']
examples:
  source: |
    @input word
    Flip {{word}}.
    @example
      word = "up"
    @example
      @assistant down
    @example
      wrd = "up"
      @assistant down
    @example
  problems: ['3:1 example-needs-reply', '5:1 example-needs-question', '8:3 unknown-input', '10:1 missing-block']
an example never borrows this run's values:
  source: "@input a\n@input b\n{{a}} and {{b}}\n@example\n  a = \"x\"\n  @assistant y"
  inputs: { a: '1', b: '2' }
  problems: ['4:1 example-lacks-input']
cases:
  source: |
    @input size: "small" | "large"
    @input n: int
    {{size}} {{n}}
    @case
      size = "smal"
      n =
    @case Two
      n = 1
      n = 2
      size = very large
      Some text.
  problems: ['4:1 untitled-case', '5:10 bad-input', '6:3 missing-value', '9:3 duplicate-binding', '10:3 syntax-habit', '11:3 unexpected-text']
inputs that do not fit:
  source: |
    @input a: int
    @input b: { day: date }[]
    @input c: oneof(d)
    @input d: string[]
    {{a}} {{b}} {{c}}
  inputs: { a: '3', b: [{ day: '2031-03-04' }, { day: '2031-02-30' }], c: green, d: [red, blue], e: 1 }
  problems: ['1:1 surplus-input', '1:8 bad-input', '2:8 bad-input', '3:8 bad-input']
  compiled: { ok: false, missing: [] }
failures that only these inputs show:
  source: "@input note?\n@input n = 0\n@input x: any\nA {{note.length}} B {{1 / n}} C {{x.trim()}} D"
  inputs: { x: 3 }
  user: A {{note.length}} B {{1 / n}} C {{x.trim()}} D
  problems: ['4:5 null-value', '4:23 not-a-number', '4:37 unknown-method']
inputs that leave nothing to send:
  source: "@input go = false\n@if go\n  Hi"
  problems: ['1:1 nothing-to-send']

choices written as in a sentence:
  source: |
    @input tone: "dry" or "warm"
    @output { size: "s", "m", or "l" }
    Be {{tone}}.
  problems: ['1:8 syntax-habit', '2:9 syntax-habit']
  inputs: { tone: dry }
  fixed: |
    @input tone: "dry" | "warm"
    @output { size: "s" | "m" | "l" }
    Be {{tone}}.

fields of a reply with no braces:
  source: |
    @output size: "s" or "m", why: string
    Choose.
  problems: ['1:9 syntax-habit']
  fixed: |
    @output { size: "s" | "m", why: string }
    Choose.

a condition at the end of a directive:
  source: |
    @task ask
      @output bool
      Is it so?
      @next check @if !output
      @next END if output else check
    @task check
      Look again.
  problems: ['4:9 syntax-habit', '5:9 syntax-habit']

a choice written as in Python:
  source: |
    @input many = false
    Name {{"three" if many else "one"}}.
  problems: ['2:8 syntax-habit']
  fixed: |
    @input many = false
    Name {{many ? "three" : "one"}}.

a field of a task's output, read from the task:
  source: |
    @task sort
      @output { queue: string }
      Sort it.
    @task answer
      Answer as {{sort.queue}}.
  problems: ['5:20 unknown-field']
  fixed: |
    @task sort
      @output { queue: string }
      Sort it.
    @task answer
      Answer as {{sort.output.queue}}.

a field that two others have, or that is asked for in brackets:
  source: |
    @var trip = { from: { town: "Ayr" }, to: { town: "Wick", pier: 2 } }
    {{trip.town}} {{trip["pier"]}}
  problems: ['2:8 unknown-field', '2:23 unknown-field']
