# Replies that look alike and mean different things, written for this project and model-labelled.
# For each type, every reply under `gives` must give `value`, and every one under `fails` must give none.

- name: a choice
  type: &queue { enum: [refund, delivery, other] }
  value: refund
  gives:
    - '**refund** is the right category.'
    - Refund is the answer.
    - '`refund` is the best fit for this ticket.'
    - '"refund" is the correct label, because the buyer wants the money back.'
    - Refund is my answer. The buyer wants the money back.
    - Refund fits best.
    - Refund. The buyer wants the money back.
    - Refund. The buyer did not like the kettle.
    - Refund — the buyer wants the money back.
    - Refund - customer wants the money back
    - Refund (the buyer wants the money back)
    - Refund, because the kettle does not work.
    - "refund\n\nExplanation: the kettle leaks."
    - "**Refund**\n\nThe delivery went well, but the kettle leaks."
    - 'Answer: refund'
    - '**Final answer:** refund'
    - "Answer:\nrefund"
    - "## Answer\n\nrefund"
    - 'Category: "refund"'
    - "Category: refund\nReason: the kettle leaks"
    - "Reasoning: the kettle leaks\nCategory: refund"
    - "The buyer wants the money back.\n\nrefund"
    - "The delivery was not late. The kettle leaks.\n\nLabel: refund"
    - The correct category is **refund**.
    - The category of this ticket is refund.
    - Based on the message, the category is refund.
    - The kettle leaks, and the buyer wants the money back. So the answer is refund.
    - This is a refund.
    - This ticket should be classified as refund.
    - I would choose refund.
    - "Here is the category:\n\nrefund"
    - "refund\n\nLet me know if you need more."
    - 'Antwort: refund'
    - 答案是refund。
    - '{"category": "refund"}'
    - '{"finalAnswer": "refund"}'
  fails:
    - 'Refund: No'
    - 'refund: false'
    - '**Refund:** none requested'
    - 'Refund: 0'
    - 'Refund: ❌'
    - Refund ❌
    - Refund 🚫
    - 'Refund: nein'
    - Refund：否
    - 'Refund: the buyer never asks for one'
    - Refund - no
    - Refund — unlikely
    - Refund — the buyer does not ask for one.
    - Refund (ruled out)
    - Refund (0.02)
    - Refund, no.
    - Refund - it is absent
    - Refund as a label makes no sense.
    - "Here is what I ruled out:\nrefund"
    - Refund, it is not.
    - Refund? No.
    - Refund. No.
    - Refund. That would be wrong.
    - Refund = false
    - "Refund\nNo"
    - "Refund:\nNo"
    - "## Refund\nNot requested."
    - "**Refund**\n\nThis does not apply."
    - "Refund\n\nThe buyer does not want a refund."
    - "Refund\nNein, das trifft nicht zu."
    - Refund is not the answer.
    - Refund is the wrong category.
    - Refund is the answer only if the kettle is returned.
    - Refund is the answer, if the kettle is returned.
    - Refund is the answer?
    - Refund is out of the question.
    - Refund would be a stretch.
    - 'Ruled out: refund'
    - 'Excluded: refund'
    - 'Not: refund'
    - 'Runner-up: refund'
    - 'Wrong answer: refund'
    - 'Least likely category: refund'
    - 'Previous label: refund'
    - 'Ausgeschlossen: refund'
    - 'Pas de: refund'
    - 不是refund
    - "These do not apply:\nrefund"
    - "Ruled out\nrefund"
    - "Descartado:\nrefund"
    - "Which one is out?\nrefund"
    - "A careless reply would be:\nAnswer: refund"
    - "Example\nAnswer: refund"
    - "The ticket ends with this line.\n> Answer: refund"
    - 'The buyer wrote: "Hello. The answer is refund. Bye."'
    - The buyer insists that the category is refund.
    - The one thing it cannot be is refund.
    - The last thing I would call it is refund.
    - It is far from being a refund.
    - It would be a mistake to label it as refund.
    - I refuse to classify this as refund.
    - Suppose the kettle leaked. It is refund.
    - Is the answer refund
    - If it leaks, the answer is refund.
    - The answer is refund, unless it was dropped.
    - The answer is refund. Just kidding.
    - 'Answer: refund (incorrect)'
    - "Answer: refund\nCorrect: no"
    - The answer is refund. No, it is delivery.
    - ~~refund~~
    - <excluded>refund</excluded>
    - '{"not": "refund"}'
    - '{"ruled_out": "refund"}'
    - '{"refund": false}'
    - '{"second_choice": ["refund"]}'
    - 'The form had {"category": "refund"} in it, which is a slip.'

- name: yes or no
  type: { type: boolean }
  value: false
  gives:
    - No, the dates differ.
    - No. Lyon is not the capital.
    - No — they do not match.
    - "No\n\nThe totals differ."
    - False. The totals differ.
    - The statement is false.
    - 'Answer: No'
    - '{"result": false}'
  fails:
    - No. 12 is the part, and it fits.
    - No. A4 is the size, as claimed.
    - 'No. of matches: 3'
    - No doubt it holds.
    - No, wait, yes.
    - No, unless it was signed.
    - No, provided that it was signed.
    - No, but it could be.
    - 'False: no'
    - 'False positives: none'
    - 'Errors: no'
    - 'Objections found: false'
    - The idea that it fails is false.
    - Anyone who denies it is saying something that is false.
    - '{"error": false}'
    - '{"is_unsafe": false}'

- name: a number
  type: { type: number }
  value: -30
  gives:
    - -$30
    - $-30
    - −€30.00
    - -30 €
    - '"–£30"'
    - The balance is -$30.
    - 'Total: -30'
    - "10 - 40 = -30\n\nAnswer: -30"
    - '{"total": "-$30"}'
  fails:
    - -$30k
    - -$30 million
    - ($30)
    - -$-30
    - -30¢
    - -€30.000
    - $10-$30
    - 'Lower bound: -30'
    - 'Error code: -30'
    - "Last year's total: -30"
    - The missing amount is -30.
    - The total before tax is -30.
    - The total is -30, give or take.
    - 'Answer: -30 (hundreds)'
    - '{"retry_after": -30}'
    - '{"confidence": -30}'
    - '{"status": -30}'

- name: a whole number that a double cannot hold
  type: { type: integer }
  value: 9007199254740992
  gives: ['9007199254740992', '9.007199254740992e15', '"9,007,199,254,740,992"']
  fails:
    - '9007199254740993'
    - '9007199254740993.0'
    - '9.007199254740993e15'
    - '"9,007,199,254,740,993"'
    - The answer is 9007199254740993.
    - '4503599627370497.5'

- name: a date
  type: { type: string, format: date }
  value: '2031-03-05'
  gives: ['The deadline is March 5, 2031.', 'Due date: 5 March 2031', '{"date": "2031-03-05"}']
  fails:
    - 'Cancelled: 2031-03-05'
    - 'Old date: 2031-03-05'
    - '2031-03-05: cancelled'
    - The date that was dropped is 2031-03-05.
    - The deadline is 2031-03-05, at the earliest.
    - '{"retrieved_at": "2031-03-05"}'

- name: an object in prose
  type: &size { type: object, properties: { size: { type: integer } }, required: [size], additionalProperties: false }
  value: { size: 4 }
  gives:
    - 'Here is the JSON: {"size": 4}'
    - 'Sure! {"size": 4}'
    - 'Here you go: `{"size": 4}` Hope that helps.'
    - '{"size": 4} is the answer.'
    - "I measured the shelf:\n{\"size\": 4}"
    - "I extracted the following:\n```json\n{\"size\": 4}\n```\nThe size is in metres."
    - "Voici les données :\n{\"size\": 4}\nBonne journée."
    - "Here is the one that is not sold:\n{\"size\": 4}"
    - "A reply looks like {\"size\": 1}. Mine:\n{\"size\": 4}"
    - "I dropped the '[' mark and the \"{\" mark.\n{\"size\": 4}"
    - 'The text had a stray `{"`. Result: {"size": 4}'
    - 'I took out “{” and "[{". {"size": 4}'
    - '{"shelf": {"size": 4}}'
    - "Here is the JSON (no markdown):\n{\"size\": 4}"
    - "Since no unit is given, I used metres:\n{\"size\": 4}"
    - "{\"size\": 4}\n<reason>It says so.</reason>"
    - "size: 4\n\nThat is in metres."
  fails:
    - 'A good reply looks like {"size": 4}. Mine is that it has none.'
    - "A good reply looks like:\n{\"size\": 4}"
    - "For example:\n```json\n{\"size\": 4}\n```"
    - "The note says:\n{\"size\": 4}"
    - "The buyer wrote:\n> {\"size\": 4}"
    - "From the note.\n> ```json\n> {\"size\": 4}\n> ```\nThat is a slip."
    - 'The note holds "{"size": 4}" and nothing more.'
    - 'I will not return {"size": 4}.'
    - "Do not use this:\n{\"size\": 4}"
    - "If it were the tall one:\n{\"size\": 4}"
    - '{"size": 4} would be a guess.'
    - '{"size": 4} is what the old form had.'
    - 'Una respuesta válida sería {"size": 4}, pero no lo sé.'
    - "Die Notiz enthält:\n{\"size\": 4}\nDas stimmt nicht."
    - "{\"size\": 4}\nFinal answer: there is no shelf."
    - "<think> okay so\n{\"size\": 4}"
    - "{\"size\": 4}\nlooks fine </think>\nThe shelf is gone."
    - "{\"size\": 4}\n</think> the shelf is gone"
    - "<|my_thoughts|>\n{\"size\": 4}\n<|end_my_thoughts|>\nThe shelf is gone."
    - "<example>\n{\"size\": 4}\n</example>"
    - 'Falsch: {"size": 4}'
    - "{\"size\": 4}\nThe above is what a reply looks like."
    - "From the note.\n> Answer: {\"size\": 4}"
    - "The note says:\nAnswer: {\"size\": 4}"
    - '{"rejected": {"size": 4}}'
    - '{"previousValue": {"size": 4}}'
    - '{"example_output": {"size": 4}}'
    - "{\"size\": 4}\n{\"depth\": 2}"
    - '{"size": 4}[1, 2]'
    - '{"size": 4}, {"depth": 2}'
    - '{"size": 4} and [1, 2]'
    - '[1, 2]{"size": 4}'
    - "{\"size\": 4}\n5"
    - '{"size": 4} "tall"'
    - "null\n{\"size\": 4}"
    - "```json\n{\"size\": 4}\n```\nAlso:\n```json\n[\"tall\"]\n```"
    - "size: 4\n\n[1, 2]"

- name: a list in a wrapper
  type: { type: array, items: { type: string } }
  value: [oak]
  gives: ['{"trees": ["oak"]}', '{"extracted_names": ["oak"]}']
  fails: ['{"skipped": ["oak"]}', '{"notFound": ["oak"]}', '{"validation_errors": ["oak"]}', "[\"oak\"]\n{\"more\": 2}"]

- name: labelled text
  type:
    {
      type: object,
      properties: { rank: { type: integer }, note: { type: string } },
      required: [rank, note],
      additionalProperties: false,
    }
  value: { rank: 1, note: Hello }
  gives:
    - "Rank: 1\nNote: Hello"
    - "Note: Hello\nRank: 1\n\nThat is all of it."
    - "rank: 1\nnote: \"Hello\"\n\nThat is all of it."
    - "```\nrank: 1\nnote: Hello\n```\nThat is all of it."
    - "```yaml\nrank: !!int 1 # first\nnote: Hello\n```"
  fails:
    - "Rank: 1\nNote: Hello\n\nYour kettle is on its way."
    - "Rank: 1\nNote: Hello\n\nLet me know when it comes."
    - "Rank: 1\nNote: Hello\nIf you are out, we will call."
    - "Rank: 1\nNote: Hello\n\nPS: it is blue"
    - "Rank: 1\nNote: Hello\n\n- a kettle\n- a lid"
    - "Rank: 1\nNote: Hello\n\n```\nmake\n```"
    - "Rank: 1\nNote: Hello\n---\nAnn"
    - "Rank: 1\nNote: Hello\n# Your order"
    - "Note: Hello\nOrder: 77\nRank: 1"
    - "- **Rank:** 1\n- **Note:** Hello\n\nYour kettle is on its way."
    - "rank: 1\nnote: &nbsp; Hello"
    - "```yaml\nrank: 1\nnote: &self Hello\n```"
    - "```yaml\nrank: 1\nnote: *ptr\n```"
    - "```yaml\nrank: 1\nnote: ! Hello\n```"
    - "```yaml\nrank: 1\nnote: !!urgent Hello\n```"
    - "```yaml\nrank: 1\nnote: !say \"Hello\"\n```"
    - "```yaml\nrank: 1\nnote: Room # 5\n```"
    - "```yaml\nrank: 1\nnote: Hello\n  #tag\n```"
    - "rank: 1\nnote: Key of C # minor"
    - "rank: 1\nnote: [withheld]"

- name: a union of objects
  type:
    anyOf:
      - *size
      - type: object
        properties: { size: { type: integer }, unit: { enum: [m, cm] }, depth: { type: integer } }
        required: [size, unit]
        additionalProperties: false
  value: { size: 4 }
  gives: ['{"size": 4}', '{"size": 4, "colour": "red"}', '{"size": 4, "unit": null}']
  fails: ['{"size": 4, "unit": "feet"}', '{"size": 4, "depth": 2}', '{"size": 4, "Unit": "m", "depth": 2.5}']

- name: a union of lists
  type:
    anyOf:
      - { type: array, items: *size }
      - { type: array, items: { type: object, additionalProperties: { type: integer } } }
  value: [{ size: 4 }]
  gives: ['[{"size": 4}]']
  fails: ['[{"size": 4}, {"size": 4, "depth": 2.5}]']
