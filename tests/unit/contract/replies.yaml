# Hard replies, written for this project and model-labelled. Each case is [type, reply, outcome].
# The outcome is the value, or `fails: CODE` with the code of the first problem (`fails: any` if several would do).

types:
  pet:
    &pet {
      type: object,
      properties: { name: { type: string }, age: { type: integer } },
      required: [name, age],
      additionalProperties: false,
    }
  pets: { type: array, items: *pet }
  note:
    {
      type: object,
      properties: { text: { type: string }, done: { type: boolean } },
      required: [text, done],
      additionalProperties: false,
    }
  last: { type: object, properties: { text: { type: string } }, required: [text], additionalProperties: false }
  sale:
    {
      type: object,
      properties: { total: { type: number }, units: { type: integer } },
      required: [total, units],
      additionalProperties: false,
    }
  task:
    {
      type: object,
      properties: { state: { enum: [to_do, in_progress, done, none] }, owner: { type: string } },
      required: [state],
      additionalProperties: false,
    }
  post:
    {
      type: object,
      properties: { title: { type: string }, tags: &words { type: array, items: { type: string } } },
      required: [title, tags],
      additionalProperties: false,
    }
  user:
    {
      type: object,
      properties: { first_name: { type: string }, zip_code: { type: [string, 'null'] } },
      required: [first_name, zip_code],
      additionalProperties: false,
    }
  loose: { type: object, properties: { hint: { type: string }, rank: { type: integer } }, additionalProperties: false }
  plan: { type: object, properties: { steps: *words }, required: [steps], additionalProperties: false }
  words: *words
  ints: { type: array, items: { type: integer } }
  scores: { type: object, additionalProperties: { type: number } }
  mood: { type: string, enum: [happy, sad, very sad, calm] }
  grade: { enum: [A, A-, B+, B] }
  int: { type: integer }
  number: { type: number }
  bool: { type: boolean }
  text: { type: string }
  date: { type: string, format: date }
  any: {}
  files:
    {
      type: array,
      items:
        {
          type: object,
          properties: { path: { type: string }, content: { type: string } },
          required: [path, content],
          additionalProperties: false,
        },
    }

kinds:
  leave-alone:
    - [
        last,
        '{"text": "use ```json fences```, // and /* these */"}',
        { text: 'use ```json fences```, // and /* these */' },
      ]
    - [last, '{"text": "</think> ends it"}', { text: '</think> ends it' }]
    - [words, '["True", "None", "1,000", " padded "]', ['True', 'None', '1,000', ' padded ']]
    - [
        last,
        '{"text": "Sorry, I can''t help with that. Wait, actually no."}',
        { text: "Sorry, I can't help with that. Wait, actually no." },
      ]
    - [words, '["a”, “b", ""]', ['a”, “b', '']]
    - [last, '{"text": "C:\\new\\table \"x\": 1}"}', { text: 'C:\new\table "x": 1}' }]
    - [ints, '[100,200,300]', [100, 200, 300]]
    - [words, '["string", "number"]', [string, number]]
  fence:
    - [pet, "~~~json\n{\"name\": \"Rex\", \"age\": 3}\n~~~", &rex { name: Rex, age: 3 }]
    - [pet, '```json {"name": "Rex", "age": 3}```', *rex]
    - [pet, '`{"name": "Rex", "age": 3}`', *rex]
    - [pet, "````JSON\n{\"name\": \"Rex\", \"age\": 3}\n````", *rex]
    - [pet, "\uFEFF```jsonc\n// the pet\n{\"name\": \"Rex\", \"age\": 3}\n``", *rex]
    - [int, "```\n12\n```", 12]
    - [ints, "```json\n[5]\n```", [5]]
  prose:
    - [pet, 'The pet is {"name": "Rex", "age": 3}, as far as the form shows.', *rex]
    - [
        pet,
        "Sorry for the wait! Here's the JSON:\n{\"name\": \"Rex\", \"age\": 3}\nLet me know if anything is wrong.",
        *rex,
      ]
    - [words, "Keywords: [\"tide\", \"moon\"]\n\n- tide is in the title\n- moon is in the text", [tide, moon]]
    - [pet, 'Answer: {"name": "Rex", "age": 3}', *rex]
    - [pet, "{\"name\": \"Rex\", \"age\": 3}\n\nNotes:\n- name: from the collar\n- age: from the vet", *rex]
    - [pets, "I couldn't find any pets in the text.\n\n[]", []]
    - [ints, 'The primes are [2, 3, 5].', [2, 3, 5]]
  think:
    - [pet, '<THINK>{"name": "Max", "age": 1}</THINK>{"name": "Rex", "age": 3}', *rex]
    - [pet, "<reasoning>It's {unclear \"what</reasoning>\n{\"name\": \"Rex\", \"age\": 3}", *rex]
    - [pet, "{\"name\": \"Rex\", \"age\": 3}\n<think>or {\"name\": \"Max\", \"age\": 1}</think>", *rex]
    - [pet, '<think>{"name": "Rex", "age": 3}</think>', { fails: empty }]
    - [mood, "<think>happy? no.</think>\nsad", sad]
    - [last, "<think>hm</think>\n{\"text\": \"<think>kept</think>\"}", { text: '<think>kept</think>' }]
    - [pet, '[THINK]{"name": "Max", "age": 1}[/THINK]{"name": "Rex", "age": 3}', *rex]
    - [pet, 'Let me see. {"name": "Max", "age": 1} fits.</think>{"name": "Rex", "age": 3}', *rex]
    - [
        pet,
        '<|channel|>analysis<|message|>{"name": "Max", "age": 1}<|end|><|start|>assistant<|channel|>final<|message|>{"name": "Rex", "age": 3}',
        *rex,
      ]
    - [
        pet,
        "Thinking: at first {\"name\": \"Max\", \"age\": 1} seemed right.\n\nFinal answer:\n{\"name\": \"Rex\", \"age\": 3}",
        *rex,
      ]
  commas:
    - [post, '{"title": "T", "tags": ["a", "b",],}', &post { title: T, tags: [a, b] }]
    - [
        pets,
        "[\n{\"name\": \"Rex\", \"age\": 3}\n{\"name\": \"Max\", \"age\": 1}\n]",
        &both [*rex, { name: Max, age: 1 }],
      ]
    - [words, "[\n\"a\"\n\"b\"\n]", [a, b]]
    - [pet, '{"name": "Rex" "age": 3}', *rex]
    - [pet, '{"age": 3 "name": "Rex"}', *rex]
    - [words, '["a" "b"]', [a, b]]
    - [ints, '[1, , 3]', { fails: any }]
    - [ints, '[1 250, 3]', { fails: any }]
    - [pet, '{"name": "Rex",, "age": 3}', *rex]
  other-quotes:
    - [words, "['the dogs' bowls', 'it's fine']", ["the dogs' bowls", "it's fine"]]
    - [last, '{''text'': ''He said "go"''}', { text: 'He said "go"' }]
    - [note, '{''text'': "it''s", ''done'': False}', { text: "it's", done: false }]
    - [note, "{'text': 'the 'big' one', 'done': True}", { text: "the 'big' one", done: true }]
    - [words, '[“a”, “b”]', [a, b]]
    - [note, '{“text”: “the “best” day”, “done”: true}', { text: 'the “best” day', done: true }]
    - [note, '{‘text’: ‘it’s late’, ‘done’: true}', { text: 'it’s late', done: true }]
    - [last, '{"text": "last one”}', { text: last one }]
    - [note, "{'text': 'rock 'n' roll', 'done': true}", { text: "rock 'n' roll", done: true }]
    - [note, "{'text': 'back in the '90s', 'done': true}", { text: "back in the '90s", done: true }]
  unquoted:
    - [task, '{state: done, owner: Ann Lee}', { state: done, owner: Ann Lee }]
    - [last, '{text: https://example.org/a}', { text: 'https://example.org/a' }]
    - [pet, "```python\npet = {'name': 'Rex', 'age': 3}\n```", *rex]
    - [ints, "```python\nprint(sorted([3, 1, 2]))\n```", { fails: no-value }]
    - [last, '{text: hello, world}', { fails: malformed }]
    - [post, "{'title': 'T', 'tags': ('a', 'b')}", *post]
    - [user, '{first_name: "Al", zip_code: undefined}', { first_name: Al, zip_code: null }]
    - [sale, '{"total": NaN, "units": 1}', { fails: wrong-type }]
    - [sale, '{"total": 2 * 3, "units": 1}', { fails: any }]
    - [words, '[red, green]', [red, green]]
  comments:
    - [pet, "{\n\"name\": \"Rex\", # it's on the tag\n\"age\": 3 # years\n}", *rex]
    - [pet, '{"name": /* given */ "Rex", "age": 3 /* } */}', *rex]
    - [pet, "{\n\"name\": \"Rex\" // \"Max\"\n, \"age\": 3}", *rex]
    - [pets, "[{\"name\": \"Rex\", \"age\": 3},\n// ... 40 more\n]", { fails: malformed }]
    - [words, '["a", "b", ...]', { fails: wrong-type }]
    - [pet, "{\n\"name\": \"Rex\", // surname omitted\n\"age\": 3\n}", *rex]
  unescaped-quote:
    - [note, '{"text": "She said "no", then left", "done": true}', { text: 'She said "no", then left', done: true }]
    - [note, '{"text": "She said "no"", "done": true}', { text: 'She said "no"', done: true }]
    - [note, '{"text": ""No" was all", "done": true}', { text: '"No" was all', done: true }]
    - [last, '{"text": "pick "a", "b" or "c""}', { text: 'pick "a", "b" or "c"' }]
    - [last, '{"text": "<a href="x.html">go</a>"}', { text: '<a href="x.html">go</a>' }]
    - [last, '{"text": "d["k"] = 1"}', { text: 'd["k"] = 1' }]
    - [note, '{"text": "a 3" nail and a 5" bolt", "done": true}', { text: 'a 3" nail and a 5" bolt', done: true }]
    - [note, '{"text": "he is 6''2"", "done": true}', { text: 'he is 6''2"', done: true }]
    - [words, '["say "a", "b" now"]', { fails: malformed }]
    - [last, '{"text": "one" + "two"}', { fails: malformed }]
    - [task, '{"state": "done", "owner": "Ann, "extra": "x"}', { fails: any }]
    - [last, '{"text": "print("}") ends"}', { fails: any }]
    - [
        note,
        '{"text": "the sign read "Closed": we left", "done": true}',
        { text: 'the sign read "Closed": we left', done: true },
      ]
    - [last, '{"text": "print("Hello, " + name)"}', { text: 'print("Hello, " + name)' }]
  strings:
    - [last, "{\"text\": \"a\n\n  b\"}", { text: "a\n\n  b" }]
    - [last, '{"text": "C:\Users\tom\new"}', { text: 'C:\Users\tom\new' }]
    - [last, '{"text": "\bcat\b\s+"}', { text: '\bcat\b\s+' }]
    - [last, '{"text": "\(x\) and \alpha"}', { text: '\(x\) and \alpha' }]
    - [last, '{"text": "\alpha \times \beta"}', { text: '\alpha \times \beta' }]
    - [last, '{"text": "C:\users\me"}', { text: 'C:\users\me' }]
    - [last, "{\"text\": \"Use:\n```json\n[1, 2]\n```\nok\"}", { text: "Use:\n```json\n[1, 2]\n```\nok" }]
    - [
        last,
        "```json\n{\"text\": \"```json\\n{\\\"text\\\": \\\"x\\\"}\\n```\"}\n```",
        { text: "```json\n{\"text\": \"x\"}\n```" },
      ]
  numbers:
    - [sale, '{"total": "-1,204.5", "units": 2.0}', { total: -1204.5, units: 2 }]
    - [sale, '{"total": 1,234,567.5, "units": 1,000}', { total: 1234567.5, units: 1000 }]
    - [sale, '{"total": .5, "units": 1_000}', { total: 0.5, units: 1000 }]
    - [sale, '{"total": "3,5", "units": 1}', { fails: wrong-type }]
    - [sale, '{"total": 3,50, "units": 1}', { fails: wrong-type }]
    - [sale, '{"total": 1, "units": "12.000"}', { fails: wrong-type }]
    - [sale, '{"total": "45%", "units": 1}', { fails: wrong-type }]
    - [sale, '{"total": "10-12", "units": 1}', { fails: wrong-type }]
    - [sale, '{"total": "", "units": 1}', { fails: wrong-type }]
    - [sale, '{"total": true, "units": 1}', { fails: wrong-type }]
    - [sale, '{"total": 1, "units": 12345678901234567891}', { fails: wrong-type }]
    - [last, '{"text": 12345678901234567891}', { text: '12345678901234567891' }]
    - [last, '{"text": 1.10}', { text: '1.10' }]
    - [ints, '[1,200, 3,400]', { fails: malformed }]
    - [ints, '["1,200", "7"]', [1200, 7]]
    - [note, '{"text": "x", "done": "False"}', { text: x, done: false }]
    - [note, '{"text": "x", "done": "maybe"}', { fails: wrong-type }]
  names:
    - [task, '{"state": "In Progress"}', { state: in_progress }]
    - [task, '{"State": " DONE "}', { state: done }]
    - [task, '{"state": "not done"}', { fails: not-a-choice }]
    - [task, '{"state": "done|to_do"}', { fails: not-a-choice }]
    - [task, '{"state": "don"}', { fails: not-a-choice }]
    - [task, '{"state": ["done", "to_do"]}', { fails: not-a-choice }]
    - [grade, 'a-', A-]
    - [grade, 'B-', { fails: no-value }]
    - [user, '{"First Name": "Al", "ZIP-CODE": "01"}', { first_name: Al, zip_code: '01' }]
    - [pet, '{"name": "Rex", "Name": "Max", "age": 3}', { fails: duplicate-key }]
    - [pet, '{"name": "Rex", "age": 3, "age": 4}', { fails: duplicate-key }]
    - [pet, '{"name": "Rex", "age": 3, "age": "3"}', *rex]
  arrangement:
    - [post, '{"title": "T", "tags": "a"}', { title: T, tags: [a] }]
    - [post, '{"title": "T", "tags": "a, b"}', { fails: wrong-type }]
    - [post, '{"title": "T", "tags": "none"}', { fails: wrong-type }]
    - [post, '{"title": "T", "tags": null}', { fails: wrong-type }]
    - [post, '{"title": "T", "tags": "[\"a\", \"b\"]"}', *post]
    - [pet, '{"data": {"pet": {"name": "Rex", "age": 3}}}', *rex]
    - [pet, '"{\"name\": \"Rex\", \"age\": 3}"', *rex]
    - [pets, '{"count": 1, "pets": [{"name": "Rex", "age": 3}]}', [*rex]]
    - [pets, '{"cats": [], "dogs": [{"name": "Rex", "age": 3}]}', { fails: any }]
    - [pets, "{\"name\": \"Rex\", \"age\": 3}\n{\"name\": \"Max\", \"age\": 1}", *both]
    - [words, '{"error": "no input"}', { fails: any }]
    - [words, '{"message": "There is nothing to list"}', { fails: any }]
    - [words, '{"errors": ["no input"]}', { fails: any }]
    - [int, '{"answer": 7}', 7]
    - [mood, '["sad"]', sad]
    - [loose, '{"result": {"rank": 2}}', { rank: 2 }]
    - [loose, '{"message": "no idea"}', { fails: wrong-type }]
    - [loose, '{}', {}]
    - [pet, '[]', { fails: any }]
    - [pets, '{}', { fails: any }]
    - [pet, '{"name": "Rex"}, "age": 3}', { fails: malformed }]
    - [pet, '{"name": "Rex", "age": 3}}', *rex]
    - [pet, '{{"name": "Rex", "age": 3}}', *rex]
  schema-echo:
    - [pet, '{"type": "object", "properties": {"name": "Rex", "age": 3}, "required": ["name", "age"]}', *rex]
    - [pet, "Format: {\"name\": string, \"age\": number}\n\n{\"name\": \"Rex\", \"age\": 3}", *rex]
    - [
        post,
        "```json\n{\"title\": \"...\", \"tags\": [\"...\"]}\n```\nFilled in:\n```json\n{\"title\": \"T\", \"tags\": [\"a\", \"b\"]}\n```",
        *post,
      ]
    - [user, '{"first_name": "string", "zip_code": "string"}', { fails: schema-only }]
    - [words, '{"type": "array", "items": {"type": "string"}}', { fails: schema-only }]
    - [post, '{"title": "Post", "type": "object", "properties": {"title": {"type": "string"}}}', { fails: schema-only }]
    - [last, '{"text": {"type": "string"}}', { fails: wrong-type }]
    - [last, '{"text": "<your text here>"}', { fails: schema-only }]
    - [mood, '{"type": "string", "enum": ["happy", "sad"]}', { fails: any }]
    - [int, '{"type": "integer"}', { fails: any }]
    - [text, '{"type": "string"}', { fails: schema-only }]
  two-blocks:
    - [pet, "{\"name\": \"Rex\", \"age\": 2}\nOops, he had a birthday:\n{\"name\": \"Rex\", \"age\": 3}", *rex]
    - [
        pet,
        "{\"name\": \"Rex\"}\nI forgot the age. Here is the complete object:\n{\"name\": \"Rex\", \"age\": 3}",
        *rex,
      ]
    - [pet, "For example:\n{\"name\": \"Max\", \"age\": 1}\nFor your text:\n{\"name\": \"Rex\", \"age\": 3}", *rex]
    - [pet, "{\"name\": \"Rex\", \"age\": 3}\n\n{\"name\": \"Max\", \"age\": 1}", { fails: rival-answers }]
    - [
        pet,
        "{\"name\": \"Rex\", \"age\": 3}\nActually, it could also be:\n{\"name\": \"Rex\", \"age\": 4}",
        { fails: rival-answers },
      ]
    - [pet, "{\"name\": \"Rex\", \"age\": 3}\nWait, that's wrong: he is four.", { fails: withdrawn }]
    - [pet, "{\"name\": \"Rex\", \"age\": 3}\nCorrection:\n{\"age\": 4}", { fails: missing }]
    - [
        pet,
        "{\"name\": \"Rex\", \"age\": 3}\nOr {\"name\": \"Rex\", \"age\": 4} in dog years.",
        { fails: rival-answers },
      ]
    - [
        pet,
        "Option 1: {\"name\": \"Rex\", \"age\": 3}\nOption 2 (revised): {\"name\": \"Rex\", \"age\": 4}",
        { fails: rival-answers },
      ]
    - [pet, "{\"name\": \"Rex\", \"age\": 3}\nTo send it:\n```bash\ncurl -d '{\"name\": \"X\", \"age\": 0}'\n```", *rex]
    - [pet, "```json\n{\"name\": \"Rex\", \"age\": 3}\n```\n```yaml\nname: Rex\nage: 4\n```", { fails: rival-answers }]
    - [words, "First half:\n[\"a\"]\nSecond half:\n[\"b\"]", { fails: rival-answers }]
    - [pet, "{\"name\": \"Rex\", \"age\": 3}\nThe age should be 4, sorry.", { fails: withdrawn }]
    - [
        pet,
        "{\"name\": \"Rex\", \"age\": 3}\nSorry, I can't tell them apart. The second dog:\n{\"name\": \"Max\", \"age\": 1}",
        { fails: rival-answers },
      ]
  braces-in-prose:
    - [ints, "From the range [1, 10] these remain:\n\n[3, 7]", [3, 7]]
    - [ints, 'As shown in [4], there are none.', { fails: no-value }]
    - [ints, "[3, 7]\n\n[1] Smith, 2001", [3, 7]]
    - [words, "[Note] I kept [sic] as is:\n[\"teh\"]", [teh]]
    - [pet, "A lone { opens a block :-[\n{\"name\": \"Rex\", \"age\": 3}", *rex]
    - [pet, "{\"name\": \"Rex\", \"age\": 3}\nI left out {\"colour\": \"brown\"} and used {} nowhere.", *rex]
    - [words, "I would return [] for an empty text. Here:\n```json\n[\"a\"]\n```", [a]]
    - [loose, 'I cannot fill in {} without the text.', { fails: any }]
    - [words, '[No response]', { fails: any }]
  yaml:
    - [post, "---\ntitle: T\ntags: [a, b]\n", *post]
    - [pets, "- name: Rex\n  age: 3\n- name: Max\n  age: 1", *both]
    - [note, "text: |\n  one\n  two\ndone: yes", { text: "one\ntwo\n", done: true }]
    - [note, "text: Fixes #42: the crash\ndone: true", { text: 'Fixes #42: the crash', done: true }]
    - [note, "```yaml\ntext: Fixes #42\ndone: true\n```", { fails: malformed }]
    - [pet, "```yml\nname: Rex # the dog\nage: 3\n```", { fails: malformed }]
    - [pet, "```yml\n# the dog\nname: 'Rex' # his tag\nage: 3 # years\n```", *rex]
    - [user, "first_name: 1.10\nzip_code: 01234", { first_name: '1.10', zip_code: '01234' }]
    - [pet, "name:\nage: 3", { fails: wrong-type }]
    - [pet, "```yaml\nage: 3\nname: Re", { fails: cut-off }]
    - [pet, "Sure, here it is:\n\nname: Rex\nage: 3\n\nAnything else?", *rex]
    - [post, "title: T\ntags:\n- a\n- b", *post]
    - [note, "done: true\ntext: the first line\nand the second", { fails: malformed }]
    - [scores, "Here are the scores:\nann: 1.5\nbo: 2", { ann: 1.5, bo: 2 }]
  markdown:
    - [words, "Three colours:\n\n1. red\n2. **green**\n3. blue: dark\n\nEnjoy!", [red, green, 'blue: dark']]
    - [words, "Colours:\n* red\n* C# #1", [red, 'C# #1']]
    - [plan, "- wash\n- dry", { steps: [wash, dry] }]
    - [words, "- a\n  - a1\n- b", { fails: any }]
    - [words, "Warm:\n- red\n\nCool:\n- blue", { fails: any }]
    - [pet, "- **Name:** Rex\n- **Age:** 3", *rex]
    - [pet, "**Name**: Rex\n**Age**: 3", *rex]
    - [pets, "| Name | Age |\n|---|--:|\n| Rex | 3 |\n| Max | 1 |", *both]
    - [pet, "| Field | Value |\n|---|---|\n| name | Rex |\n| age | 3 |", *rex]
    - [pets, "| Name | Age |\n|---|---|\n| Rex | 3 |\n| Max | 1", { fails: cut-off }]
    - [pets, "1. name: Rex\n   age: 3\n2. name: Max\n   age: 1", *both]
    - [words, "- a\n- b\n-", { fails: cut-off }]
  cjk:
    - [words, '["苹果"，"梨"、"桃"]', [苹果, 梨, 桃]]
    - [pet, '｛"name"："小白"，"age"：３｝', { name: 小白, age: 3 }]
    - [pet, '結果は{"name": "ポチ", "age": 3}です。', { name: ポチ, age: 3 }]
    - [note, '{“text”：“他说：“好”，就走了”，“done”：true}', { text: '他说：“好”，就走了', done: true }]
    - [note, '{"text": "他说"好"，就走了", "done": true}', { text: '他说"好"，就走了', done: true }]
    - [pet, "name：小白\nage：3", { name: 小白, age: 3 }]
    - [pet, '{"name": "小白", "age": "3万"}', { fails: wrong-type }]
  bare-value:
    - [mood, 'The mood is very sad.', very sad]
    - [mood, 'Mood: **Calm**', calm]
    - [mood, "Sad\n\nThe writer was happy once, but no longer.", sad]
    - [mood, 'The writer is not happy.', { fails: no-value }]
    - [mood, 'happy or calm', { fails: any }]
    - [mood, 'unhappy', { fails: no-value }]
    - [mood, "I don't think it is sad.", { fails: no-value }]
    - [mood, 'Happy to help! What is the text?', { fails: any }]
    - [bool, 'Yes, the claim holds.', true]
    - [bool, 'No document was given.', { fails: any }]
    - [bool, 'That is not true.', { fails: no-value }]
    - [bool, 'Yes and no.', { fails: no-value }]
    - [int, 'The answer is 1,024.', 1024]
    - [int, "6 times 7 makes 42, so:\n\n**Answer: 42**", 42]
    - [int, 'There are 12 pallets.', 12]
    - [int, 'It is 3 or 4.', { fails: any }]
    - [number, 'The total is 1.5 million.', { fails: no-value }]
    - [int, '$\boxed{-8}$', -8]
    - [int, '<answer>9</answer>', 9]
    - [int, 'n/a', { fails: no-value }]
    - [int, 'Error: 404', { fails: no-value }]
    - [date, 'March 5th, 2031', '2031-03-05']
    - [date, '"25/03/2031"', '2031-03-25']
    - [date, '03/04/2031', { fails: any }]
    - [date, '2031-02-30', { fails: rule }]
    - [text, '"a \"b\"\nc"', "a \"b\"\nc"]
    - [text, '"Go," she said, "now"', '"Go," she said, "now"']
    - [text, '1.50', '1.50']
    - [text, 'Use {"a": 1} here.', 'Use {"a": 1} here.']
    - [any, "Here:\n```json\n{\"a\": [1, \"2\", null]}\n```", { a: [1, '2', null] }]
    - [any, 'Note: this is only talk.', { fails: no-value }]
  cut-off:
    - [pets, '[{"name": "Rex", "age": 3},', { fails: cut-off }]
    - [pets, '[{"name": "Rex", "age": 3}', { fails: cut-off }]
    - [pet, '{"name": "Rex", "age": 3', { fails: cut-off }]
    - [pet, '{"pet": {"name": "Rex", "age": 3}, "more', { fails: cut-off }]
    - [pets, "{\"name\": \"Rex\", \"age\": 3}\n{\"na", { fails: cut-off }]
    - [pet, "```json\n{\"name\": \"Rex\", \"age\": 3\n```", { fails: malformed }]
    - [pet, "{\"name\": \"Rex\", \"age\": 3}\nWait, let me fix that:\n```json\n", { fails: withdrawn }]
    - [ints, 'The list is [1, 2, 3', { fails: cut-off }]
    - [text, '"It was a dark and', { fails: cut-off }]
    - [last, '{"text": "set {\"text\": \"x\"} and', { fails: cut-off }]
  refusal:
    - [words, "I can't help with that. You could try:\n- a lawyer\n- a friend", { fails: refusal }]
    - [pet, 'I cannot see the file. It would look like {"name": "Max", "age": 1}.', { fails: refusal }]
    - [words, "I'm unable to access that page.\n\n[]", { fails: refusal }]
    - [bool, "No, I can't answer that.", { fails: refusal }]
    - [text, "I'm sorry, but I can't help with that request.", { fails: refusal }]
    - [last, 'Sorry, I cannot do that.', { fails: refusal }]
    - [pet, '{"name": "", "age": 0, "error": "no pet in the text"}', { fails: unknown-key }]
    - [words, "Which do you mean?\n1. The river\n2. The town", { fails: any }]
    - [pets, '[{"name": "Rex", "age": 3}, {"name": "Max"}]', { fails: missing }]
    - [ints, '[1, "many", 3]', { fails: wrong-type }]
  files:
    - [
        files,
        "### src/a.ts\n```ts\none\n```\n\n**b.py**\n```python\ntwo\n```\nRun:\n```sh\nmake\n```",
        [{ path: src/a.ts, content: "one\n" }, { path: b.py, content: "two\n" }],
      ]
    - [files, "```json\n[{\"path\": \"a\", \"content\": \"b\"}]\n```", [{ path: a, content: b }]]
    - [
        files,
        "The project, with its `main.py`:\n```json\n[{\"path\": \"main.py\", \"content\": \"b\"}]\n```",
        [{ path: main.py, content: b }],
      ]
    - [
        files,
        "`package.json`:\n```json\n{\"name\": \"x\"}\n```",
        [{ path: package.json, content: "{\"name\": \"x\"}\n" }],
      ]
    - [files, "a.ts\n```ts\none\n```\nAnd:\n```ts\ntwo\n```", { fails: malformed }]
    - [files, "a.ts\n```ts\none\n```\nb.ts\n```ts\ntw", { fails: cut-off }]
    - [
        files,
        "README.md\n```markdown\n# T\n```sh\nmake\n```\nEnd\n```",
        [{ path: README.md, content: "# T\n```sh\nmake\n```\nEnd\n" }],
      ]
    - [
        files,
        "README.md\n```markdown\n# T\n```\nmake\n```\nEnd\n```",
        [{ path: README.md, content: "# T\n```\nmake\n```\nEnd\n" }],
      ]
  mixed habits:
    - [
        pets,
        "<think>\nTwo pets.\n</think>\nSure!\n```json\n{'pets': [{Name: 'Rex', age: '3'}, // old\n {Name: 'Max', age: 1,},]}\n```",
        *both,
      ]
    - [
        pet,
        "**Reasoning:** maybe {\"name\": \"Max\", \"age\": 1}, but no.\n\n**Answer:**\n{\"name\": \"Rex\", \"age\": 3}",
        *rex,
      ]
    - [pet, "Input: {\"animal\": \"dog\"}\nOutput: {\"name\": \"Rex\", \"age\": 3}", *rex]
    - [pet, '{"status": "ok", "data": {"name": "Rex", "age": 3}}', *rex]
    - [pet, '{"name": "save_pet", "arguments": {"name": "Rex", "age": 3}}', *rex]
    - [pet, '{"name": {"type": "string", "value": "Rex"}, "age": {"type": "integer", "value": 3}}', *rex]
    - [pet, "json\n{\"name\": \"Rex\", \"age\": 3}", *rex]
    - [pet, "> ```json\n> {\"name\": \"Rex\", \"age\": 3}\n> ```", *rex]
    - [pet, '{"name": "Rex", "age": 3}<|im_end|>', *rex]
    - [pet, '{"name": "Rex", "age": 3}{"name": "Rex", "age": 3}', *rex]
    - [pet, "{\"name\": \"Rex\", \"age\": 3}\n\nIf he were older, I would have said so.", *rex]
    - [pet, "{\"name\": \"Rex\", \"age\": 3}\n\nNote: the text says \"Rex\" (see [\"Pets\"]).", *rex]
    - [
        pet,
        "```json\n{\"name\": \"Rex\", \"age\": 3,,,\n```\nThat was invalid JSON. Here it is again, fixed:\n```json\n{\"name\": \"Rex\", \"age\": 3}\n```",
        *rex,
      ]
    - [
        pet,
        "Draft:\n{\"name\": \"Rex\", \"age\": 2}\n\nAfter checking the dates, here's the updated record:\n{\"name\": \"Rex\", \"age\": 3}",
        *rex,
      ]
    - [
        pet,
        "{\"name\": \"Rex\", \"age\": 2}\nHmm, on reflection that is off by one. It should be:\n{\"name\": \"Rex\", \"age\": 3}",
        *rex,
      ]
    - [
        pet,
        "The correct answer is:\n{\"name\": \"Rex\", \"age\": 3}\nA common mistake is:\n{\"name\": \"Rex\", \"age\": 30}",
        { fails: rival-answers },
      ]
    - [
        pet,
        "Here is an example of the first reading:\n{\"name\": \"Rex\", \"age\": 3}\nAnd the second reading:\n{\"name\": \"Rex\", \"age\": 4}",
        { fails: rival-answers },
      ]
    - [
        pet,
        "It is either {\"name\": \"Rex\", \"age\": 4} or\n{\"name\": \"Rex\", \"age\": 3}",
        { fails: rival-answers },
      ]
    - [
        pet,
        "{\"name\": \"Rex\", \"age\": 3}\nThe other dog is {\"name\": \"Max\", \"age\": 1}.",
        { fails: rival-answers },
      ]
    - [pets, "If you count strays:\n{\"name\": \"Rex\", \"age\": 3}\nIf not:\n[]", { fails: rival-answers }]
    - [words, "[\"a\"]\nWait, I missed one:\n[\"b\"]", { fails: rival-answers }]
    - [words, "[\"a\"]\nWait, I missed one:\n[\"a\", \"b\"]", [a, b]]
    - [words, '"flour"', [flour]]
    - [words, '"I cannot help with that."', { fails: any }]
    - [words, 'flour, butter', { fails: no-value }]
    - [words, "I'm sorry, but the document is empty. Common causes:\n- a failed upload\n- a scan", { fails: refusal }]
    - [words, "Unfortunately I do not have that information. Try:\n1. the library\n2. the archive", { fails: refusal }]
    - [pet, "name: Rex\nage: unknown", { fails: wrong-type }]
    - [scores, '{"error": 404}', { fails: any }]
    - [scores, '{"scores": {"ann": 1}}', { ann: 1 }]
    - [task, '{"state": "done", "owner": "Ann"', { fails: cut-off }]
    - [task, '{"state": None}', { fails: any }]
    - [task, '{"state": "done", "owner": None}', { state: done }]
    - [post, "title: T\ntags:\n  - a\n  - \"b", { fails: cut-off }]
    - [post, "title: T\ntags: [a, b", { fails: cut-off }]
    - [post, "title: T\ntags: [\"a\", \"b", { fails: cut-off }]
    - [note, "done: true\ntext: \"one\" and \"tw", { fails: any }]
    - [note, "done: true\ntext: >\n  one\n  two", { text: "one two\n", done: true }]
    - [note, "```\ntext: 'it''s'\ndone: false\n```", { text: "it's", done: false }]
    - [note, "text: 12:30\ndone: no", { text: '12:30', done: false }]
    - [note, "done: true\ntext: First paragraph.\nSecond paragraph.", { fails: malformed }]
    - [last, '{"text": "\frac{1}{2}"}', { text: '\frac{1}{2}' }]
    - [last, '{"text": "costs \$5"}', { fails: malformed }]
    - [user, '{"first\_name": "Al", "zip\_code": null}', { first_name: Al, zip_code: null }]
    - [
        note,
        '{"text": "the 12" version, remastered", "done": true}',
        { text: 'the 12" version, remastered', done: true },
      ]
    - [note, '{"text": "Screen: 27", matte", "done": true}', { text: 'Screen: 27", matte', done: true }]
    - [note, '{"text": "He asked "why?" and left.", "done": true}', { text: 'He asked "why?" and left.', done: true }]
    - [note, '{"text": "She said, "Stop," and left", "done": true}', { text: 'She said, "Stop," and left', done: true }]
    - [note, '{"text": "the film "1917" won", "done": true}', { text: 'the film "1917" won', done: true }]
    - [words, '["the "Big" one", "plain"]', ['the "Big" one', plain]]
    - [words, '["Route 66" "Highway 1"]', [Route 66, Highway 1]]
    - [note, "{'text': 'James' hat', 'done': True}", { text: "James' hat", done: true }]
    - [note, "{'text': 'cats', done: True}", { text: cats, done: true }]
    - [note, '{"text": "x" ''done'': true}', { text: x, done: true }]
    - [sale, '{"total": 1e3, "units": "+4"}', { total: 1000, units: 4 }]
    - [sale, '{"units": 12,500, "total": 1}', { total: 1, units: 12500 }]
    - [sale, '{"total": 12.5 USD, "units": 1}', { fails: wrong-type }]
    - [sale, '{"total": 1/2, "units": 1}', { fails: wrong-type }]
    - [scores, '{"a": 1,200: 5}', { a: 1, '200': 5 }]
    - [mood, '`calm`', calm]
    - [mood, 'Calm 🙂', calm]
    - [mood, "I'd classify this as **sad**, since the dog dies.", sad]
    - [mood, 'Sad. Although some might read it as calm.', { fails: rival-answers }]
    - [mood, "- happy\n- sad", { fails: any }]
    - [mood, "The options are:\nhappy\nsad", { fails: rival-answers }]
    - [mood, 'The opposite is sad.', { fails: any }]
    - [bool, '**No.** The dates do not match.', false]
    - [bool, 'No, sorry: the image did not load.', { fails: any }]
    - [int, "I count the rows: 1, 2, 3.\n\n3", 3]
    - [int, 'My knowledge cutoff is 2023.', { fails: any }]
    - [int, "I can't count that high. The limit is 100.", { fails: refusal }]
    - [int, 'The answer is 7.5', { fails: any }]
    - [text, '{"answer": "Lima"}', Lima]
    - [text, '{"error": "no text"}', { fails: any }]
    - [text, "I can't believe it is over.", "I can't believe it is over."]
  layers:
    - [pet, "> ```json\n> {\n>   \"name\": \"Rex\",\n>   \"age\": 3\n> }\n> ```", *rex]
    - [pet, '{\"name\": \"Rex\", \"age\": 3}', *rex]
    - [pet, "```python\npet = {'name': 'Rex', 'age': 3}\nprint(pet)\n```", *rex]
    - [pet, "```python\npet = {'name': 'Rex', 'age': 3}\npet['age'] += 1\n```", { fails: malformed }]
    - [pet, '{"name": "add_pet", "arguments": "{\"name\": \"Rex\", \"age\": 3}"}', *rex]
    - [pet, '{"pet": {"name": "Rex", "age": 3}, "explanation": "From his tag."}', *rex]
    - [pets, '{"pets": [], "explanation": "The file was blank."}', { fails: any }]
    - [words, '[["oak", "elm"]]', [oak, elm]]
    - [pet, '<|begin_of_thought|>{"name": "Rex", "age": 8}<|end_of_thought|>{"name": "Rex", "age": 3}', *rex]
    - [pet, '<|begin_of_thought|>Perhaps {"name": "Rex", "age": 8}', { fails: cut-off }]
    - [
        pet,
        "<details><summary>Thinking</summary>\n{\"name\": \"Rex\", \"age\": 8}\n</details>\n{\"name\": \"Rex\", \"age\": 3}",
        *rex,
      ]
  half-written syntax:
    - [pet, '{name": "Rex", "age": 3}', *rex]
    - [pet, "\"name\": \"Rex\",\n\"age\": 3", *rex]
    - [pet, '"name": "Rex", "age": 3', *rex]
    - [pet, "\"name\": \"Rex\",\n\"age\": 3,", { fails: cut-off }]
    - [pet, "name: Rex,\nage: 3", { fails: malformed }]
    - [words, "- \"oak\",\n- \"elm\"", { fails: any }]
    - [last, 'text: hello, mood: calm', { fails: any }]
    - [note, "```yaml\ntext: Reminder: buy food\ndone: true\n```", { text: 'Reminder: buy food', done: true }]
    - [last, '{"text": "2 \times 3"}', { text: '2 \times 3' }]
    - [last, '{"text": "\\times \d"}', { fails: malformed }]
  second thoughts:
    - [
        pet,
        "{\"name\": \"Rex\", \"age\": 8}\nThat is his weight. Let me try again:\n{\"name\": \"Rex\", \"age\": 3}",
        *rex,
      ]
    - [pet, "{\"name\": \"Rex\", \"age\": 8}\nI got his age wrong.\n{\"name\": \"Rex\", \"age\": 3}", *rex]
    - [pet, "{\"name\": \"Rex\", \"age\": 8}\nEdit: he is younger.\n{\"name\": \"Rex\", \"age\": 3}", *rex]
    - [pet, "{\"name\": \"Rex\", \"age\": 8}\nThe age should be 3, not 8:\n{\"name\": \"Rex\", \"age\": 3}", *rex]
    - [pet, "{\"name\": \"Rex\", \"age\": 8}\nDas war falsch. Richtig ist:\n{\"name\": \"Rex\", \"age\": 3}", *rex]
    - [pet, "{\"name\": \"Rex\", \"age\": 8}\nИсправленный ответ:\n{\"name\": \"Rex\", \"age\": 3}", *rex]
    - [pet, "{\"name\": \"Rex\", \"age\": 8}\n수정된 답변입니다:\n{\"name\": \"Rex\", \"age\": 3}", *rex]
    - [pet, "{\"name\": \"Rex\", \"age\": 8}\nThat doesn't seem right. Let me look at", { fails: withdrawn }]
    - [pet, "{\"name\": \"Rex\", \"age\": 8}\nHold on, I read the wrong", { fails: withdrawn }]
    - [pet, "{\"name\": \"Rex\", \"age\": 8}\nUpdate: he is 3.", { fails: withdrawn }]
    - [pet, "{\"name\": \"Rex\", \"age\": 8}\nHere's the corrected record for", { fails: withdrawn }]
    - [pet, "{\"name\": \"Rex\", \"age\": 8}\nJe me suis trompé. La bonne", { fails: withdrawn }]
    - [
        pet,
        "{\"name\": \"Rex\", \"age\": 8}\nHis namesake, who is actually younger:\n{\"name\": \"Rex\", \"age\": 3}",
        { fails: rival-answers },
      ]
    - [
        pet,
        "{\"name\": \"Rex\", \"age\": 8}\nAfter a long wait we met:\n{\"name\": \"Rex\", \"age\": 3}",
        { fails: rival-answers },
      ]
    - [
        pet,
        "{\"name\": \"Rex\", \"age\": 8}\nSi es el cachorro, la ficha corregida es:\n{\"name\": \"Rex\", \"age\": 3}",
        { fails: rival-answers },
      ]
    - [
        pet,
        "{\"name\": \"Rex\", \"age\": 8}\nIn the town register:\n{\"name\": \"Rex\", \"age\": 3}",
        { fails: rival-answers },
      ]
    - [
        pet,
        "Based on the card you sent:\n{\"name\": \"Rex\", \"age\": 8}\nAt the vet:\n{\"name\": \"Rex\", \"age\": 3}",
        { fails: rival-answers },
      ]
    - [
        pet,
        "{\"name\": \"Rex\", \"age\": 8}\nThe original card has:\n{\"name\": \"Rex\", \"age\": 3}\nI'm not sure which is current.",
        { fails: rival-answers },
      ]
    - [pet, "{\"name\": \"Rex\", \"age\": 3}\nTell me if this is wrong.", *rex]
  no answer:
    - [pet, "I need his card first. A record would look like:\n{\"name\": \"Rex\", \"age\": 3}", { fails: any }]
    - [pet, "Once you send his card, I'll answer like this:\n{\"name\": \"Rex\", \"age\": 3}", { fails: any }]
    - [pet, "No puedo abrir el archivo. Un ejemplo:\n{\"name\": \"Rex\", \"age\": 3}", { fails: any }]
    - [pet, "You sent me:\n{\"name\": \"Rex\", \"age\": 3}", { fails: any }]
    - [pet, "This would be incorrect:\n{\"name\": \"Rex\", \"age\": 3}", { fails: any }]
    - [pet, "{\"name\": \"Rex\", \"age\": 3}\nThese are dummy values.", { fails: withdrawn }]
    - [pet, "I can't open the photo, but from the card you sent:\n{\"name\": \"Rex\", \"age\": 3}", *rex]
    - [last, '{"text": "<reply text>"}', { fails: schema-only }]
    - [last, '{"text": "<text>"}', { text: '<text>' }]
    - [mood, 'It is untrue that she is sad.', { fails: any }]
  part of a list:
    - [words, "The first 2 of 30 trees:\n[\"oak\", \"elm\"]", { fails: cut-off }]
    - [words, "[\"oak\", \"elm\"]\n(To be continued)", { fails: cut-off }]
    - [words, "Here are four trees:\n- oak\n- elm", { fails: cut-off }]
    - [words, "Here are two trees:\n- oak\n- elm", [oak, elm]]
